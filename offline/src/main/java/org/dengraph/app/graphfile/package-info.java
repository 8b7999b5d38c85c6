/** Reads graphs from edge lists, GML, GraphML, Pajek and Matrix Market, and writes dendrograms. */
@NullMarked
package org.dengraph.app.graphfile;

import org.jspecify.annotations.NullMarked;
