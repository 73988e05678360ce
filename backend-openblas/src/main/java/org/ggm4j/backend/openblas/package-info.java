/** The {@code openblas} backend. Programs select it by name and never call it directly. */
@NullMarked
package org.ggm4j.backend.openblas;

import org.jspecify.annotations.NullMarked;
