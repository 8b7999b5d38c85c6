/** The byte layouts of the state stores and internal topics. Each starts with a version. */
@NullMarked
package org.dengraph.app.state;

import org.jspecify.annotations.NullMarked;
