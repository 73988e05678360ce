/** What all fits have in common. Not API. */
@NullMarked
package org.ggm4j.solver.internal.result;

import org.jspecify.annotations.NullMarked;
