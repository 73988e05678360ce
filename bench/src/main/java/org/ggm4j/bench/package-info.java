/** The benchmarks behind {@code bench/run}. Not API. */
@NullMarked
package org.ggm4j.bench;

import org.jspecify.annotations.NullMarked;
