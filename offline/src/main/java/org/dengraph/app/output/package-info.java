/** Results as a table, JSON Lines or CSV, with names that stay text. */
@NullMarked
package org.dengraph.app.output;

import org.jspecify.annotations.NullMarked;
