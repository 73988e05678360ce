/** The model of an analysis: how it is made, scores rows, draws them and is saved. */
@NullMarked
package org.ggm4j.solver.internal.model;

import org.jspecify.annotations.NullMarked;
