package org.ggm4j;

/**
 * An immutable description of a method and its settings. Later releases may add kinds.
 *
 * @param <F> the result that it gives
 */
public sealed interface Estimator<F extends Fit> permits PenalisedEstimator, PartialCorrelationTest {
    /** Returns the method's short name: {@code gl}, {@code lvgl}, {@code pr}, {@code spr} or {@code test}. */
    String method();
}
