/** {@code ggm fit} with Spark as its host. These classes are not for users, and may change. */
@NullMarked
package org.ggm4j.spark.command;

import org.jspecify.annotations.NullMarked;
