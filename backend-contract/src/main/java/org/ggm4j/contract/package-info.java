/** The tests that every backend must pass. Extend {@link org.ggm4j.contract.BackendContract}. */
@NullMarked
package org.ggm4j.contract;

import org.jspecify.annotations.NullMarked;
