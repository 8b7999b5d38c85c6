/** Reads event logs from files as people have them: tables, JSON and mail. */
@NullMarked
package org.dengraph.app.input;

import org.jspecify.annotations.NullMarked;
