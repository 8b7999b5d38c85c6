/** Reads times in the forms that files have them. */
@NullMarked
package org.dengraph.app.input.time;

import org.jspecify.annotations.NullMarked;
