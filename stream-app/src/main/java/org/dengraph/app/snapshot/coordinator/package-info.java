/** Puts snapshots together, requests the jobs on them, and publishes the results. */
@NullMarked
package org.dengraph.app.snapshot.coordinator;

import org.jspecify.annotations.NullMarked;
