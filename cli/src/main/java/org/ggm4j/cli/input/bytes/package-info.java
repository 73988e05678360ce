/** Stage 1: tells what kind of file some bytes are, unpacks them and decodes their text. */
@NullMarked
package org.ggm4j.cli.input.bytes;

import org.jspecify.annotations.NullMarked;
