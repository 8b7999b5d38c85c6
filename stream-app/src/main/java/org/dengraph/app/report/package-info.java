/** The files that a replay can write: the page as a report, and the final state for Gephi. */
@NullMarked
package org.dengraph.app.report;

import org.jspecify.annotations.NullMarked;
