/** What a call runs on: threads, backend, memory and time. Not API. */
@NullMarked
package org.ggm4j.solver.internal.run;

import org.jspecify.annotations.NullMarked;
