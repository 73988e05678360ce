/** The graphical lasso. Not API. */
@NullMarked
package org.ggm4j.solver.internal.precision;

import org.jspecify.annotations.NullMarked;
