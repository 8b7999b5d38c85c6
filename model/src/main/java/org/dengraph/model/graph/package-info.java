/** An immutable graph snapshot in flat arrays. */
@NullMarked
package org.dengraph.model.graph;

import org.jspecify.annotations.NullMarked;
