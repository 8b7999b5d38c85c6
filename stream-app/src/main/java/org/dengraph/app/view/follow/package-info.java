/** Keeps the view's store up to date with the service's topics. */
@NullMarked
package org.dengraph.app.view.follow;

import org.jspecify.annotations.NullMarked;
