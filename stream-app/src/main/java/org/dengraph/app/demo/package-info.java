/** The generated stream that the demo runs on. */
@NullMarked
package org.dengraph.app.demo;

import org.jspecify.annotations.NullMarked;
