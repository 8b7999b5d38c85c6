/** Producing events to a service. */
@NullMarked
package org.dengraph.app.send;

import org.jspecify.annotations.NullMarked;
