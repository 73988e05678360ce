/** Stage 2: cuts a file of any kind into rows of cells, and reads a cell as a number. */
@NullMarked
package org.ggm4j.cli.input.records;

import org.jspecify.annotations.NullMarked;
