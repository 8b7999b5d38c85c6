/** The batch algorithms as jobs with options, shared by the analyze command and the service. */
@NullMarked
package org.dengraph.app.analysis;

import org.jspecify.annotations.NullMarked;
