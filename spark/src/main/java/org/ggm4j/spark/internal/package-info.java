/** What the ML stage and the command share. It is not for users, and may change. */
@NullMarked
package org.ggm4j.spark.internal;

import org.jspecify.annotations.NullMarked;
