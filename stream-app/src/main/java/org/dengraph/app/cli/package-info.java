/** The commands: they read settings and wire the other packages together. */
@NullMarked
package org.dengraph.app.cli;

import org.jspecify.annotations.NullMarked;
