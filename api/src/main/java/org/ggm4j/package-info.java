/** What goes into a solver and what comes out: {@link org.ggm4j.Data}, estimators and results.
 *
 * <p>Data, options and results are immutable and safe to share between threads. Variables are numbered from 0. Result
 * interfaces are implemented by the library alone and may gain methods; enums may gain constants. */
@NullMarked
package org.ggm4j;

import org.jspecify.annotations.NullMarked;
