/** The groups of flags that commands share, and the sources of their values. */
@NullMarked
package org.dengraph.app.cli.options;

import org.jspecify.annotations.NullMarked;
