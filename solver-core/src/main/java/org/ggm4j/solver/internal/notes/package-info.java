/** The wording of every warning that the library gives. */
@NullMarked
package org.ggm4j.solver.internal.notes;

import org.jspecify.annotations.NullMarked;
