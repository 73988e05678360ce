/** Checks rows, and transforms them as the user asked, before S is estimated. */
@NullMarked
package org.ggm4j.solver.internal.preparation;

import org.jspecify.annotations.NullMarked;
