/** The rules that say who is close: ties or uses go in, and close relations come out. */
@NullMarked
package org.dengraph.model.closeness;

import org.jspecify.annotations.NullMarked;
