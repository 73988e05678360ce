/** The {@code jblas} backend. Programs select it by name, and call only {@link org.ggm4j.backend.jblas.JblasMatrices}. */
@NullMarked
package org.ggm4j.backend.jblas;

import org.jspecify.annotations.NullMarked;
