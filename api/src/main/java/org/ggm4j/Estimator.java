package org.ggm4j;

import java.io.Serializable;

/**
 * An immutable description of a method and its settings. Later releases may add kinds. Its serial form, like every other in
 * this library, is for sending between JVMs of one release and not for storage.
 *
 * @param <F> the result that it gives
 */
public sealed interface Estimator<F extends Fit> extends Serializable
        permits PenalisedEstimator, PartialCorrelationTest, DebiasedTest {
    /** Returns the method's short name: {@code gl}, {@code lvgl}, {@code pr}, {@code spr}, {@code test} or {@code debiased}. */
    String method();
}
