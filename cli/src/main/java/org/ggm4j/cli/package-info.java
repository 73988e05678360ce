/** The {@code ggm} command. Its flags and files are stable; its classes are not API. */
@NullMarked
package org.ggm4j.cli;

import org.jspecify.annotations.NullMarked;
