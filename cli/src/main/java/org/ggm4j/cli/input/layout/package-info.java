/** Stage 3: decides from the first rows which lines hold names and which columns are variables. */
@NullMarked
package org.ggm4j.cli.input.layout;

import org.jspecify.annotations.NullMarked;
