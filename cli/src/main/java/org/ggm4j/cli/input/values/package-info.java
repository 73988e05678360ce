/** Stage 4: reads the numbers that the layout points to, and gathers them into data. */
@NullMarked
package org.ggm4j.cli.input.values;

import org.jspecify.annotations.NullMarked;
