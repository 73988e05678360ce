/** Models with a known graph to draw data from, and scores of an estimate against that graph. */
@NullMarked
package org.ggm4j.simulation;

import org.jspecify.annotations.NullMarked;
