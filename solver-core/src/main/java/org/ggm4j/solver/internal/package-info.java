/** Maps each estimator to the code that solves it. Not API. */
@NullMarked
package org.ggm4j.solver.internal;

import org.jspecify.annotations.NullMarked;
