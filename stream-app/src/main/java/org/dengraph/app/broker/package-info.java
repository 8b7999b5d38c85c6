/** A one-node Kafka cluster inside this process. */
@NullMarked
package org.dengraph.app.broker;

import org.jspecify.annotations.NullMarked;
