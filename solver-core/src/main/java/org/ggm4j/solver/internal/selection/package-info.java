/** Paths, the choice of λ, and resampling. Not API. */
@NullMarked
package org.ggm4j.solver.internal.selection;

import org.jspecify.annotations.NullMarked;
