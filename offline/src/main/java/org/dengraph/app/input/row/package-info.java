/** What the readers of all formats share: the user's options, the fields of a row, and the account of rows. */
@NullMarked
package org.dengraph.app.input.row;

import org.jspecify.annotations.NullMarked;
