/** Carries out an analysis, by joining the steps that the other packages hold. */
@NullMarked
package org.ggm4j.solver.internal.analysis;

import org.jspecify.annotations.NullMarked;
