/** The records and topics through which count tasks, coordinators and workers talk. */
@NullMarked
package org.dengraph.app.snapshot.protocol;

import org.jspecify.annotations.NullMarked;
