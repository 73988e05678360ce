/** The {@code nd4j} backend. Programs select it by name and never call it directly. */
@NullMarked
package org.ggm4j.backend.nd4j;

import org.jspecify.annotations.NullMarked;
