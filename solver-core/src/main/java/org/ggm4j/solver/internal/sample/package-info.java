/** Data as the estimators see it. */
@NullMarked
package org.ggm4j.solver.internal.sample;

import org.jspecify.annotations.NullMarked;
