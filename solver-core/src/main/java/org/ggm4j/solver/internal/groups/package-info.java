/** Networks of several groups that share their evidence. */
@NullMarked
package org.ggm4j.solver.internal.groups;

import org.jspecify.annotations.NullMarked;
