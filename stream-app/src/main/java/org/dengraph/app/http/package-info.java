/** The read-only HTTP API, the web page and the health checks. */
@NullMarked
package org.dengraph.app.http;

import org.jspecify.annotations.NullMarked;
