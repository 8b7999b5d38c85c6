/** An instance's figures, for Prometheus and for the page's status line. */
@NullMarked
package org.dengraph.app.metrics;

import org.jspecify.annotations.NullMarked;
