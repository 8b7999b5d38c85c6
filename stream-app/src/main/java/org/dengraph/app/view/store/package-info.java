/** The view's RocksDB and the layout of its keys and values. */
@NullMarked
package org.dengraph.app.view.store;

import org.jspecify.annotations.NullMarked;
