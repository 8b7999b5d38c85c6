/** The Kafka Streams topology: ingest, count and cluster. */
@NullMarked
package org.dengraph.app.topology;

import org.jspecify.annotations.NullMarked;
