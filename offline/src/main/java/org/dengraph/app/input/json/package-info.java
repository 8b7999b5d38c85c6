/** Reads events from JSON files. */
@NullMarked
package org.dengraph.app.input.json;

import org.jspecify.annotations.NullMarked;
