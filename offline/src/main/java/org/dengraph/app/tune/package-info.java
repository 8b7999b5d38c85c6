/** Compares settings of epsilon and eta on an event log. */
@NullMarked
package org.dengraph.app.tune;

import org.jspecify.annotations.NullMarked;
