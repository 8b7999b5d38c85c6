/** Finds out how a table is laid out, and reads its rows. */
@NullMarked
package org.dengraph.app.input.table;

import org.jspecify.annotations.NullMarked;
