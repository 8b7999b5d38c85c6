/** What all stages run on: work in short pieces, the Kafka clients, and commits. */
@NullMarked
package org.dengraph.app.topology.runtime;

import org.jspecify.annotations.NullMarked;
