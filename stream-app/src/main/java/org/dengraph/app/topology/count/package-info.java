/** The second stage, which counts the pairs over the window and forwards what has changed. */
@NullMarked
package org.dengraph.app.topology.count;

import org.jspecify.annotations.NullMarked;
