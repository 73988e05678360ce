package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;
import org.ggm4j.solver.internal.scan.Scans;

/** Symmetric parallel regression: scans for violating pairs, admits the worst, solves the working set, and repeats. */
final class PairedLassos {
    static final double ROOT_TWO = Math.sqrt(2);

    private static final int FIRST_ADMITTED = 10;
    private static final int FIRST_ADMITTED_UNSTORED = 16;
    private static final int MOST_IDLE_ROUNDS = 20;
    private static final double MARGIN_SHARE = 0.15;

    private final Correlations s;
    private final Scans scans;
    private final Penalty penalty;
    private final Coefficients b;
    private final Work work;
    private final double tolerance;
    private final int maxRounds;
    /** The partners that each column found in the last scan. */
    private final Support[] found;

    /** How many of them violate; the others only nearly do. */
    private final int[] violators;

    private final double[] outside;
    /** A pair this near to violating may do so once the set is solved more exactly. Admitting it now spares a round. */
    private double margin;

    PairedLassos(Sample sample, Penalty penalty, PenalisedEstimator<?> settings, Coefficients b, Work work) {
        s = sample.correlations();
        scans = sample.scans();
        this.penalty = penalty;
        this.b = b;
        this.work = work;
        // The margin covers the rounding of whoever checks the result.
        tolerance = Math.max(0.95 * settings.tolerance(), SmallLasso.FINEST);
        maxRounds = settings.maxIterations();
        found = Support.empty(s.size());
        violators = new int[s.size()];
        outside = new double[s.size()];
    }

    static double norm(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    RegressionPath.Progress solve() {
        // A start from another λ is not optimal on its own support.
        double inside = Support.total(b.columns) == 0 ? 0 : Double.POSITIVE_INFINITY;
        double first = 0;
        double[][] storage = new double[s.size()][0];
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0, idle = 0; ; round++) {
            scans.scanAll(b.columns, penalty, work, this::findPartners);
            double entering = Arrays.stream(outside).max().orElse(0);
            double violation = Math.max(inside, entering);
            idle = violation < best ? 0 : idle + 1;
            best = Math.min(best, violation);
            if (violation <= tolerance || round >= maxRounds || idle > MOST_IDLE_ROUNDS) {
                return new RegressionPath.Progress(round, violation);
            }
            first = Math.max(first, entering);
            work.report("Fitting", Math.log(first / violation) / Math.log(first / tolerance));
            // Precision is wasted while many pairs are still entering.
            boolean settling = Arrays.stream(violators).sum() <= Support.total(b.columns) / 50;
            double accuracy =
                    settling ? tolerance : Math.max(tolerance, Math.min(0.1 * entering, 0.2 * penalty.lambda()));
            PairSet pairs = new PairSet(s, penalty, b.columns, found, storage, work);
            inside = new PairDescent(pairs, work).solve(accuracy);
            pairs.store(b);
            margin = MARGIN_SHARE * accuracy;
        }
    }

    /**
     * A pair violates only if one of its two gradients exceeds λ, so the candidates hold them all. They are examined from
     * the worst down until enough are found, which means that a column which reports none has examined every one.
     */
    private void findPartners(int j, Candidates candidates) {
        int wanted = Math.max(s.stored() == null ? FIRST_ADMITTED_UNSTORED : FIRST_ADMITTED, b.columns[j].size / 2);
        found[j].size = 0;
        violators[j] = 0;
        double worst = 0;
        int examined = 0;
        while (examined < candidates.size && 2 * violators[j] < wanted) {
            int to = Math.min(candidates.size, 2 * examined + wanted);
            candidates.bringLargestForward(examined, to);
            for (; examined < to; examined++) {
                int i = candidates.indices[examined];
                double excess = norm(candidates.gradients[examined], s.gradient(j, i, b.columns[i]))
                        - ROOT_TWO * penalty.at(i, j);
                worst = Math.max(worst, excess);
                violators[j] += excess > tolerance / 2 ? 1 : 0;
                if (excess > tolerance / 2 - margin) {
                    found[j].add(i, 0);
                }
            }
        }
        outside[j] = Math.max(worst, unexaminedBound(candidates, examined));
    }

    /** Bounds the violation of the skipped pairs whose larger gradient is in this column; their partners answer for the rest. */
    private static double unexaminedBound(Candidates candidates, int from) {
        double largest = 0;
        for (int at = from; at < candidates.size; at++) {
            if (candidates.excesses[at] > largest) {
                largest = candidates.excesses[at];
            }
        }
        return ROOT_TWO * largest;
    }
}
