/** The life of one instance: it starts its parts, watches them, and stops them. */
@NullMarked
package org.dengraph.app.service;

import org.jspecify.annotations.NullMarked;
