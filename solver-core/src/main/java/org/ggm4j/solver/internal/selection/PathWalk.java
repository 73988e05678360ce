package org.ggm4j.solver.internal.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ggm4j.Fit;
import org.ggm4j.InsufficientMemoryException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.LambdaGrid;
import org.ggm4j.LambdaPath;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.TimeLimitException;
import org.ggm4j.solver.internal.Methods;
import org.ggm4j.solver.internal.correlation.Sample;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/** Goes down a grid one fit at a time, and turns a failure into a status so that the other points survive it. */
public final class PathWalk<F extends Fit> {
    record Step<F extends Fit>(double lambda, LambdaPath.Status status, Optional<F> fit, String message)
            implements LambdaPath.Point<F> {}

    private record Walked<F extends Fit>(List<LambdaPath.Point<F>> points, PenalisedEstimator<F> estimator)
            implements LambdaPath<F> {}

    private final PenalisedEstimator<F> estimator;
    private final Sample sample;
    private final Work work;
    private Continuation<F> continuation;
    private @Nullable RuntimeException failure;

    PathWalk(PenalisedEstimator<F> estimator, Sample sample, Work work) {
        this.estimator = estimator;
        this.sample = sample;
        this.work = work.quiet();
        continuation = Methods.start(estimator, sample, true, this.work);
    }

    public static <F extends Fit> LambdaPath<F> path(
            PenalisedEstimator<F> estimator, LambdaGrid settings, Sample sample, Work work) {
        PathWalk<F> walk = new PathWalk<>(estimator, sample, work);
        Grid grid = new Grid(settings, walk.unitPenalty(), sample, work);
        List<LambdaPath.Point<F>> points = new ArrayList<>();
        String skipping = "";
        for (int at = 0; at < grid.count(); at++) {
            if (!skipping.isEmpty()) {
                points.add(new Step<>(grid.lambda(at), LambdaPath.Status.SKIPPED, Optional.empty(), skipping));
                continue;
            }
            try {
                points.add(walk.step(grid.lambda(at)));
                skipping =
                        grid.isTooDense(points.get(at)) ? "the graph was already denser than the data can support" : "";
            } catch (TimeLimitException e) {
                skipping = String.valueOf(e.getMessage());
                points.add(new Step<>(grid.lambda(at), LambdaPath.Status.FAILED, Optional.empty(), skipping));
            }
            work.report("Fitting the path", (at + 1.0) / grid.count());
        }
        return new Walked<>(List.copyOf(points), estimator);
    }

    Penalty unitPenalty() {
        return continuation.unitPenalty();
    }

    LambdaPath.Point<F> step(double lambda) {
        try {
            F fit = continuation.fit(lambda);
            return new Step<>(
                    lambda,
                    fit.converged() ? LambdaPath.Status.CONVERGED : LambdaPath.Status.NOT_CONVERGED,
                    Optional.of(fit),
                    "");
        } catch (InvalidInputException | InsufficientMemoryException e) {
            failure = e;
            continuation = Methods.start(estimator, sample, true, work);
            return new Step<>(lambda, LambdaPath.Status.FAILED, Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    /** Rethrows the last failure, if there was one. */
    void rethrow() {
        if (failure != null) {
            throw failure;
        }
    }
}
