/** Printing the output topics. */
@NullMarked
package org.dengraph.app.watch;

import org.jspecify.annotations.NullMarked;
