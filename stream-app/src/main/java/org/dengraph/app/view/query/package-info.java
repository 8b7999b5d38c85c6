/** Answers the API's questions from the view's store. */
@NullMarked
package org.dengraph.app.view.query;

import org.jspecify.annotations.NullMarked;
