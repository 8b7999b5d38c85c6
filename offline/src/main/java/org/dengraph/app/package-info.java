/** What every part of the service and the command line shares. */
@NullMarked
package org.dengraph.app;

import org.jspecify.annotations.NullMarked;
