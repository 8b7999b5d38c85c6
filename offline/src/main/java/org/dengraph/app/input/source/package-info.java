/** Turns a file into text, whatever its compression and encoding. */
@NullMarked
package org.dengraph.app.input.source;

import org.jspecify.annotations.NullMarked;
