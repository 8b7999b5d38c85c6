/** Decides how far event time has come, and so which steps can close. */
@NullMarked
package org.dengraph.app.topology.clock;

import org.jspecify.annotations.NullMarked;
