/** The generated streams that the demo runs on. */
@NullMarked
package org.dengraph.app.demo;

import org.jspecify.annotations.NullMarked;
