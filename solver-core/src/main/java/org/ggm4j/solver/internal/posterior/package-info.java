/** The probability of each edge, from sampled graphs. */
@NullMarked
package org.ggm4j.solver.internal.posterior;

import org.jspecify.annotations.NullMarked;
