package org.ggm4j.solver.internal.selection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.ggm4j.Fit;
import org.ggm4j.LambdaPath;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.Warning;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.jspecify.annotations.Nullable;

/** Counts the fits to resamples that are missing or did not converge. */
final class Mishaps implements Serializable {
    /** Far below the sampling noise of any score. */
    private static final double SCORING_TOLERANCE = 1e-4;

    private int failed;
    private int unconverged;
    private String cause = "";

    void note(Fit fit) {
        unconverged += fit.converged() ? 0 : 1;
    }

    void fail(@Nullable String why) {
        failed++;
        cause = String.valueOf(why);
    }

    /** Returns why some fit failed. */
    synchronized String cause() {
        return cause;
    }

    synchronized void add(Mishaps other) {
        failed += other.failed;
        unconverged += other.unconverged;
        cause = other.cause.compareTo(cause) > 0 ? other.cause : cause;
    }

    /** Fits a resample at each λ, and passes on the fits that succeed with their position. */
    void walk(
            PenalisedEstimator<?> estimator, double[] lambdas, Sample resample, Work work, ObjIntConsumer<Fit> action) {
        PathWalk<?> walk = new PathWalk<>(
                estimator.withTolerance(Math.max(estimator.tolerance(), SCORING_TOLERANCE)), resample, work);
        for (int at = 0; at < lambdas.length; at++) {
            LambdaPath.Point<?> point = walk.step(lambdas[at]);
            if (point.fit().isPresent()) {
                note(point.fit().get());
                action.accept(point.fit().get(), at);
            } else {
                fail(point.message());
            }
        }
    }

    synchronized List<Warning> warnings(String purpose) {
        List<Warning> warnings = new ArrayList<>();
        if (failed > 0) {
            warnings.add(Warning.of(
                    "resamples-failed",
                    failed + " fit(s) for " + purpose + " had no solution or too little memory, and were left out."));
        }
        if (unconverged > 0) {
            warnings.add(Warning.of(
                    "resamples-not-converged", unconverged + " fit(s) for " + purpose + " did not converge."));
        }
        return List.copyOf(warnings);
    }
}
