/** The bootstrap. */
@NullMarked
package org.ggm4j.solver.internal.stability;

import org.jspecify.annotations.NullMarked;
