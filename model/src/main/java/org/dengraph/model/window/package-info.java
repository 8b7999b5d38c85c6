/** Interaction counts over a sliding window, and the relations that they make close. */
@NullMarked
package org.dengraph.model.window;

import org.jspecify.annotations.NullMarked;
