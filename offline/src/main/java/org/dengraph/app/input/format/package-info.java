/** Turns the files that are not text into a table or JSON Lines, and names the formats that are not read. */
@NullMarked
package org.dengraph.app.input.format;

import org.jspecify.annotations.NullMarked;
