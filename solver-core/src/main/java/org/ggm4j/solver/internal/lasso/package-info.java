/** What the penalised methods share: penalties, working sets and the small lasso. Not API. */
@NullMarked
package org.ggm4j.solver.internal.lasso;

import org.jspecify.annotations.NullMarked;
