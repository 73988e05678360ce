/** From a result to the edge list, the exports and the report. */
@NullMarked
package org.ggm4j.cli.output;

import org.jspecify.annotations.NullMarked;
