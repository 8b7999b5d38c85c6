/** Batch algorithms that find dense subgraphs. A result depends on the graph, the options and the seed, and never on the number of cores. Work runs in the caller's fork-join pool, or else in the common one. */
@NullMarked
package org.dengraph.model.dense;

import org.jspecify.annotations.NullMarked;
