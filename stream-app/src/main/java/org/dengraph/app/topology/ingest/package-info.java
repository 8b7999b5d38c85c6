/** The first stage, which decodes the input and routes each interaction to the task of its pair. */
@NullMarked
package org.dengraph.app.topology.ingest;

import org.jspecify.annotations.NullMarked;
