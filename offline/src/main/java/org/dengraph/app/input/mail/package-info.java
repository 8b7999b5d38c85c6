/** Reads events from the headers of mail. */
@NullMarked
package org.dengraph.app.input.mail;

import org.jspecify.annotations.NullMarked;
