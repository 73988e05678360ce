/** The partial-correlation test. Not API. */
@NullMarked
package org.ggm4j.solver.internal.significance;

import org.jspecify.annotations.NullMarked;
