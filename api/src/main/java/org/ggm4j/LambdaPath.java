package org.ggm4j;

import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Sparse fits along a grid of λ.
 *
 * @param <F> the kind of fit
 */
public interface LambdaPath<F extends Fit> {
    /** What became of one λ. */
    enum Status {
        /** There is a fit, within the tolerance. */
        CONVERGED,
        /** There is a fit, outside the tolerance. */
        NOT_CONVERGED,
        /** There is no fit: none exists, or it needed too much memory or time. */
        FAILED,
        /** No fit was tried. */
        SKIPPED,
        /** On a selection's curve of wide data: the fit was taken only as far as its score needs, and was not chosen. */
        SKETCHED
    }

    /**
     * One λ.
     *
     * @param <F> the kind of fit
     */
    interface Point<F extends Fit> {
        /** Returns λ. */
        double lambda();

        /** Returns what became of it. */
        Status status();

        /** Returns the fit, unless the point failed or was skipped. */
        Optional<F> fit();

        /** Returns why there is no fit, or "" if there is one. */
        String message();
    }

    /** Returns a point for every λ of the grid, largest first. */
    List<Point<F>> points();

    /** Returns the settings that the points share. */
    PenalisedEstimator<F> estimator();

    /** Returns what a reader of the path should know. Only a path that an {@link Analysis} gave has any beside its fits' own. */
    default List<Warning> warnings() {
        return List.of();
    }

    /**
     * Returns each point's score under a rule that does not resample, with its default γ. Lower is better. It is NaN for a point that
     * has none, and for all unless an {@link Analysis} gave the path.
     */
    default List<Double> scores(Selection.Rule rule) {
        return Collections.nCopies(points().size(), Double.NaN);
    }
}
