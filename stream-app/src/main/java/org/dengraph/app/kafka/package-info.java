/** Reaching a cluster, and the topics and recorded settings that a service keeps there. */
@NullMarked
package org.dengraph.app.kafka;

import org.jspecify.annotations.NullMarked;
