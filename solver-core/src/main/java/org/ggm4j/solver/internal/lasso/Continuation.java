package org.ggm4j.solver.internal.lasso;

import java.util.Optional;
import org.ggm4j.Fit;

/** Fits one estimator to one sample at one λ after another, starting each from the solution before. */
public interface Continuation<F extends Fit> {
    F fit(double lambda);

    /** Returns the penalty at λ = 1 on the correlation scale, from which the top of a grid follows. */
    Penalty unitPenalty();

    /**
     * Returns a fit that is good enough to be scored, but neither finished nor proved, if that is much cheaper. Its graph's weights are rough.
     */
    default Optional<F> sketch(double lambda) {
        return Optional.empty();
    }

    /** Has the next fit record its iterates, if it has any. */
    default void recordIn(Iterates iterates) {}

    /** Has the fits keep what one to other rows could start from. */
    default void expectRestart() {}

    /** Has the next fit start from an earlier one, whose variables are matched by name. */
    default void startFrom(F earlier) {}
}
