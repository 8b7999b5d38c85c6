/** The analyze stage: it puts snapshots together from their chunks, deals out the jobs, and publishes the results. */
@NullMarked
package org.dengraph.app.snapshot;

import org.jspecify.annotations.NullMarked;
