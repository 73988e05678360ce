/** The {@code ejml} backend. Programs select it by name and never call it directly. */
@NullMarked
package org.ggm4j.backend.ejml;

import org.jspecify.annotations.NullMarked;
