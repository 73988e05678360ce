/** The storage behind {@link org.ggm4j.Data}, shared with the solver without copying. Not API. */
@NullMarked
package org.ggm4j.internal;

import org.jspecify.annotations.NullMarked;
