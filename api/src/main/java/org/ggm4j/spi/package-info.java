/** The dense linear algebra that a backend supplies. Start from {@link org.ggm4j.spi.BackendProvider}. */
@NullMarked
package org.ggm4j.spi;

import org.jspecify.annotations.NullMarked;
