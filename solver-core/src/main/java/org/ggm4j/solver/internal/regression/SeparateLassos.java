package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.ggm4j.solver.internal.scan.Scans;
import org.jspecify.annotations.Nullable;

/** Parallel regression: each column scans for violators, admits the worst, solves its small lasso, and repeats. */
final class SeparateLassos {
    private static final int FIRST_ADMITTED = 12;
    /** A scan that needs a pass over X is dear, so each admits more. */
    private static final int FIRST_ADMITTED_UNSTORED = 32;

    private static final int MOST_IDLE_ROUNDS = 50;

    private final Correlations s;
    private final Scans scans;
    private final Penalty penalty;
    private final Coefficients b;
    private final Work work;
    private final double tolerance;
    private final int maxRounds;
    private final int firstAdmitted;
    private final int[] rounds;
    private final int[] idleRounds;
    private final double[] violations;
    private final double[] best;
    /** For scaled lassos, the residual deviation that multiplies each column's λ. */
    private double @Nullable [] deviations;

    private final AtomicInteger finished = new AtomicInteger();

    SeparateLassos(Sample sample, Penalty penalty, PenalisedEstimator<?> settings, Coefficients b, Work work) {
        s = sample.correlations();
        scans = sample.scans();
        this.penalty = penalty;
        this.b = b;
        this.work = work;
        // The margin covers the rounding of whoever checks the result.
        tolerance = Math.max(0.95 * settings.tolerance(), SmallLasso.FINEST);
        maxRounds = settings.maxIterations();
        firstAdmitted = s.stored() == null ? FIRST_ADMITTED_UNSTORED : FIRST_ADMITTED;
        rounds = new int[s.size()];
        idleRounds = new int[s.size()];
        violations = new double[s.size()];
        best = new double[s.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
    }

    /**
     * Lets each working set settle its own deviation as it is solved. They need no restart, since only their deviations have changed since the last call.
     */
    SeparateLassos scaledBy(double[] settled) {
        deviations = settled;
        return this;
    }

    /** Solves on the variables that the scans have in sight. Its violation is only that among them. */
    RegressionPath.Progress sketch() {
        restart();
        scans.glance(b.columns, penalty, work, Worker::new);
        return progress();
    }

    RegressionPath.Progress solve() {
        restart();
        scans.scan(b.columns, penalty, firstAdmitted, work, Worker::new);
        return progress();
    }

    private void restart() {
        if (deviations == null && Support.total(b.columns) > 0) {
            // A start from another λ is not optimal on its own support.
            IntFunction<Worker> workers = work.perWorker(Worker::new);
            work.forEachOf(s.size(), 16, (j, worker) -> workers.apply(worker).solveWorkingSet(j, tolerance));
        }
    }

    private RegressionPath.Progress progress() {
        return new RegressionPath.Progress(
                Arrays.stream(rounds).max().orElse(0),
                Arrays.stream(violations).max().orElse(0));
    }

    private final class Worker implements Scans.Reviser {
        private final SmallLasso lasso = new SmallLasso(work);

        @Override
        public boolean revise(int j, Candidates candidates) {
            double violation = Math.max(violations[j], candidates.largestExcess());
            idleRounds[j] = violation < best[j] ? 0 : idleRounds[j] + 1;
            best[j] = Math.min(best[j], violation);
            if (violation <= tolerance || rounds[j] >= maxRounds || idleRounds[j] > MOST_IDLE_ROUNDS) {
                violations[j] = violation;
                // A column may come back with violators that were out of sight.
                best[j] = Double.POSITIVE_INFINITY;
                if (finished.incrementAndGet() % 16 == 0) {
                    work.report("Fitting", (double) finished.get() / s.size());
                }
                return false;
            }
            work.checkpoint();
            rounds[j]++;
            int admitted = Math.max(firstAdmitted, b.columns[j].size);
            candidates.admit(admitted, b.columns[j]);
            // Precision is wasted while violators are still waiting outside.
            solveWorkingSet(
                    j,
                    candidates.size > admitted
                            ? Math.max(tolerance, 0.03 * Math.min(violation, penalty.lambda()))
                            : tolerance);
            return true;
        }

        private void solveWorkingSet(int j, double accuracy) {
            Support column = b.columns[j];
            s.gatherGram(column.indices, column.size, lasso.prepare(column.size));
            s.gather(j, column.indices, column.size, lasso.linear(), 0);
            for (int k = 0; k < column.size; k++) {
                lasso.penalties()[k] = penalty.at(column.indices[k], j);
            }
            violations[j] = deviations == null ? lasso.solve(column, accuracy, null) : settle(j, deviations, accuracy);
            b.variances[j] = Coefficients.checked(lasso.residualVariance());
            column.dropZeros();
        }

        /** While the support stays, the residual variance is linear in the square of the scale, so a secant finds where the two meet. */
        private double settle(int j, double[] scales, double accuracy) {
            double lastSquare = Double.NaN;
            double lastVariance = Double.NaN;
            for (int turn = 0; ; turn++) {
                Arrays.fill(lasso.penalties(), 0, b.columns[j].size, penalty.lambda() * scales[j]);
                double violation = lasso.solve(b.columns[j], accuracy, null);
                double variance = lasso.residualVariance();
                double moved = penalty.lambda() * Math.abs(ScaledLassos.deviation(variance) - scales[j]);
                if (moved <= accuracy || turn == ScaledLassos.MOST_ROUNDS) {
                    return Math.max(violation, moved);
                }
                double square = scales[j] * scales[j];
                double slope = (variance - lastVariance) / (square - lastSquare);
                scales[j] = ScaledLassos.deviation(
                        slope > 0 && slope < 0.9
                                ? Math.max(variance / 2, square + (variance - square) / (1 - slope))
                                : variance);
                lastSquare = square;
                lastVariance = variance;
            }
        }
    }
}
