/** Incremental DENGRAPH: from close relations to communities and their change log. */
@NullMarked
package org.dengraph.model.community;

import org.jspecify.annotations.NullMarked;
