/** The solvers on Apache Spark: a cluster for {@code Solver}, and a stage for ML pipelines. */
@NullMarked
package org.ggm4j.spark;

import org.jspecify.annotations.NullMarked;
