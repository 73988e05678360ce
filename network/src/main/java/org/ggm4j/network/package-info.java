/** Measures of a graph. They need no solver, and serve a graph from anywhere. */
@NullMarked
package org.ggm4j.network;

import org.jspecify.annotations.NullMarked;
