/** From data to the correlation matrix S, stored or computed on demand. Not API. */
@NullMarked
package org.ggm4j.solver.internal.correlation;

import org.jspecify.annotations.NullMarked;
