/** The {@code nd4j} backend. Programs select it by name, and call only {@link org.ggm4j.backend.nd4j.Nd4jMatrices}. */
@NullMarked
package org.ggm4j.backend.nd4j;

import org.jspecify.annotations.NullMarked;
