/**
 * Batch algorithms that find dense subgraphs. The entry points are {@link org.dengraph.model.dense.Hierarchy},
 * {@link org.dengraph.model.dense.Transition}, {@link org.dengraph.model.dense.Tradeoff} and
 * {@link org.dengraph.model.dense.DensestK}; the classes that are not public are their parts.
 *
 * <p>A result depends on the graph, the options and the seed, and never on the number of cores. Work runs in the
 * caller's fork-join pool, or else in the common one.
 */
@NullMarked
package org.dengraph.model.dense;

import org.jspecify.annotations.NullMarked;
