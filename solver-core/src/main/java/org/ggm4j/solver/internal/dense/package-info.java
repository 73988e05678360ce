/** Dense matrix work, cut into tiles for the backend. Not API. */
@NullMarked
package org.ggm4j.solver.internal.dense;

import org.jspecify.annotations.NullMarked;
