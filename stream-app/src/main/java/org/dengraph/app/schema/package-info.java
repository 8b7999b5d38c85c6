/** Reads the records of an input topic, in JSON or in the framing of a schema registry. */
@NullMarked
package org.dengraph.app.schema;

import org.jspecify.annotations.NullMarked;
