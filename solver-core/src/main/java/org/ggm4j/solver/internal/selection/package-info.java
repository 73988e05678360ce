/** Paths, and the rules that choose λ along them. */
@NullMarked
package org.ggm4j.solver.internal.selection;

import org.jspecify.annotations.NullMarked;
