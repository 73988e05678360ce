/** What the rest of the solver knows of an estimator. */
@NullMarked
package org.ggm4j.solver.internal.method;

import org.jspecify.annotations.NullMarked;
