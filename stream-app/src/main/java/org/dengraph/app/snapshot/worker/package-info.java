/** Loads the graph of a snapshot and runs a job on it. */
@NullMarked
package org.dengraph.app.snapshot.worker;

import org.jspecify.annotations.NullMarked;
