/** The operator's log. Code writes to it through SLF4J, and Logback prints it on standard error. */
@NullMarked
package org.dengraph.app.log;

import org.jspecify.annotations.NullMarked;
