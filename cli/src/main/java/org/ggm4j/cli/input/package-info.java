/** Reads a table in four stages, a package each: {@code bytes}, {@code records}, {@code layout} and {@code values}. */
@NullMarked
package org.ggm4j.cli.input;

import org.jspecify.annotations.NullMarked;
