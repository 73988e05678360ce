/** The innermost loops, in a vector and a plain form. Not API. */
@NullMarked
package org.ggm4j.solver.internal.kernel;

import org.jspecify.annotations.NullMarked;
