/** The {@code jblas} backend. Programs select it by name and never call it directly. */
@NullMarked
package org.ggm4j.backend.jblas;

import org.jspecify.annotations.NullMarked;
