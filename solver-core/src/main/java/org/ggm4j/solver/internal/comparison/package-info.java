/** The permutation test of two groups. */
@NullMarked
package org.ggm4j.solver.internal.comparison;

import org.jspecify.annotations.NullMarked;
