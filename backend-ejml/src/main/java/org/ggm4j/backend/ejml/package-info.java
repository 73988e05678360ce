/** The {@code ejml} backend. Programs select it by name, and call only {@link org.ggm4j.backend.ejml.EjmlMatrices}. */
@NullMarked
package org.ggm4j.backend.ejml;

import org.jspecify.annotations.NullMarked;
