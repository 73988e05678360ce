/** Drawing rows, and running a trial on each draw. */
@NullMarked
package org.ggm4j.solver.internal.resampling;

import org.jspecify.annotations.NullMarked;
