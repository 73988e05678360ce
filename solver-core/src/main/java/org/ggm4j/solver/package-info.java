/** The entry point: {@link org.ggm4j.solver.Solver} runs an estimator on data. */
@NullMarked
package org.ggm4j.solver;

import org.jspecify.annotations.NullMarked;
