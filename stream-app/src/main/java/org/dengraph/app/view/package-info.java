/**
 * The read model behind the API. Every instance follows the committed records of the output topics and of the cluster
 * stage's changelog into a RocksDB of its own, so it answers for any graph and never touches a stream thread.
 */
@NullMarked
package org.dengraph.app.view;

import org.jspecify.annotations.NullMarked;
