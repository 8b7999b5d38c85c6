/** Streaming community detection as a plain library: start at {@link org.dengraph.model.Dengraph}. */
@NullMarked
package org.dengraph.model;

import org.jspecify.annotations.NullMarked;
