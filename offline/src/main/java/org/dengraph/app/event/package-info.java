/** The records of the interactions topic: their fields, times and limits. */
@NullMarked
package org.dengraph.app.event;

import org.jspecify.annotations.NullMarked;
