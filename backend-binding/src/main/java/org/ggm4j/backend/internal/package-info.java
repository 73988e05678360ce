/** What two backends share. It is not part of the API. */
@NullMarked
package org.ggm4j.backend.internal;

import org.jspecify.annotations.NullMarked;
