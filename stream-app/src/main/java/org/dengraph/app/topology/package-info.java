/** Builds and runs the Kafka Streams topology, in which an event passes ingest, count and cluster. */
@NullMarked
package org.dengraph.app.topology;

import org.jspecify.annotations.NullMarked;
