/** Estimates S from data. */
@NullMarked
package org.ggm4j.solver.internal.estimation;

import org.jspecify.annotations.NullMarked;
