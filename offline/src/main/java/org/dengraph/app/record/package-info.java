/** The bytes of the records on the public output topics. */
@NullMarked
package org.dengraph.app.record;

import org.jspecify.annotations.NullMarked;
