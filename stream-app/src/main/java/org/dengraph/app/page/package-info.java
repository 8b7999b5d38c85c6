/** The web page's files, for the server and the report alike. */
@NullMarked
package org.dengraph.app.page;

import org.jspecify.annotations.NullMarked;
