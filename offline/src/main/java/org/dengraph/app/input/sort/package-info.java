/** Puts events into time order, on the heap or on disk. */
@NullMarked
package org.dengraph.app.input.sort;

import org.jspecify.annotations.NullMarked;
