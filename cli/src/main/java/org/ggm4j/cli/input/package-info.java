/** From the files that people have to {@link org.ggm4j.Data}: bytes, text, records, layout, numbers. */
@NullMarked
package org.ggm4j.cli.input;

import org.jspecify.annotations.NullMarked;
