/** The third stage, which updates the communities of each graph and publishes the changes. */
@NullMarked
package org.dengraph.app.topology.cluster;

import org.jspecify.annotations.NullMarked;
