/** Runs the engine over an event log, without a broker. */
@NullMarked
package org.dengraph.app.replay;

import org.jspecify.annotations.NullMarked;
