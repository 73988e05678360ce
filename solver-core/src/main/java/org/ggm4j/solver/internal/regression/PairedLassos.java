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

    private static final int FIRST_ADMITTED = 8;
    private static final int FIRST_ADMITTED_UNSTORED = 10;
    /** A scan of fewer variables costs no more than keeping a watch. */
    private static final int SMALLEST_WATCHED = 700;

    private static final int MOST_IDLE_ROUNDS = 20;
    private static final int MOST_SUGGESTING_PASSES = 12;
    private static final double MARGIN_SHARE = 0.15;

    /** The violation down to which a fit on shortlists is worth taking. */
    private static final double ROUGH = 1e-3;

    private final Sample sample;
    private final PairSet pairs;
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

    private int rounds;
    /** The violation on the support. */
    private double inside;
    /** The share by which the last call's first glance would have enlarged the support. */
    private double growth;

    PairedLassos(
            Sample sample, Penalty penalty, PenalisedEstimator<?> settings, Coefficients b, PairSet pairs, Work work) {
        this.sample = sample;
        this.pairs = pairs;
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

    /** Solves on the pairs that the scans have in sight, roughly. */
    RegressionPath.Progress sketch() {
        begin();
        approach(tolerance);
        return new RegressionPath.Progress(rounds, inside);
    }

    /** A start that is {@code far} from the solution has too many violators to list them all, so it first follows the likeliest. */
    RegressionPath.Progress solve(boolean far) {
        begin();
        if (scans.hasBlindSpots()) {
            double rough = Math.max(tolerance, ROUGH);
            for (int pass = 0; far && pass < MOST_SUGGESTING_PASSES && (pass == 0 || growth > 0.15); pass++) {
                scans.renew(b.columns, penalty, false, work);
                approach(rough);
            }
            approach(rough);
            scans.renew(b.columns, penalty, true, work);
            approach(rough);
        }
        double violation = descend();
        return new RegressionPath.Progress(rounds, violation);
    }

    /** Takes in the pairs in sight until a round no longer doubles the support. */
    private void approach(double accuracy) {
        // At a lower λ, most of what seems to violate only echoes the support, and stops once that has caught up.
        if (inside == Double.POSITIVE_INFINITY) {
            improve(accuracy);
        }
        double share = 1;
        for (int round = 0; share >= 1 && rounds < maxRounds; round++, rounds++) {
            scans.glance(b.columns, penalty, work, this::finder);
            share = enteringShare();
            growth = round == 0 ? share : growth;
            improve(accuracy);
        }
    }

    private double enteringShare() {
        return Arrays.stream(violators).sum() / (1.0 + Support.total(b.columns));
    }

    /** Admits what was found, and solves the working set. */
    private void improve(double accuracy) {
        pairs.admit(found, penalty);
        inside = new PairDescent(pairs, work).solve(accuracy);
        pairs.store(b);
        margin = MARGIN_SHARE * accuracy;
    }

    private void begin() {
        if (pairs.pairCount == 0 && Support.total(b.columns) > 0) {
            pairs.load(b.columns, penalty);
        }
        // A start from another λ is not optimal on its own support.
        inside = Support.total(b.columns) == 0 ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Returns the violation that was reached. */
    private double descend() {
        double first = 0;
        Watch watch =
                penalty.isUniform() && !scans.hasBlindSpots() && !pairs.copies.exist() && s.size() >= SMALLEST_WATCHED
                        ? new Watch(sample, penalty, b.columns, work)
                        : null;
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0, idle = 0; ; round++, rounds++) {
            if (round > 0 && watch != null) {
                watch.scan(this::findPartners);
            } else {
                scans.scan(b.columns, penalty, Scans.ALL, work, this::finder);
            }
            double entering = Arrays.stream(outside).max().orElse(0);
            double violation = Math.max(inside, entering);

            idle = violation < best ? 0 : idle + 1;
            best = Math.min(best, violation);
            if (violation <= tolerance || rounds >= maxRounds || idle > MOST_IDLE_ROUNDS) {
                return violation;
            }
            first = Math.max(first, entering);
            work.report("Fitting", Math.log(first / violation) / Math.log(first / tolerance));
            // Precision is wasted while many pairs are still entering.
            improve(
                    enteringShare() <= 0.02
                            ? tolerance
                            : Math.max(tolerance, Math.min(0.1 * entering, 0.2 * penalty.lambda())));
        }
    }

    /** Returns what finds partners on one thread. A pair of copies needs no look if the set has the pair of their leaders. */
    private Scans.Reviser finder() {
        Copies copies = pairs.copies;
        if (!copies.exist()) {
            return Scans.once(this::findPartners);
        }
        int[] seen = new int[found.length];
        int[] turn = new int[1];
        return Scans.once((j, candidates) -> {
            turn[0]++;
            for (int k = 0; k < b.columns[j].size; k++) {
                seen[copies.leader(b.columns[j].indices[k])] = turn[0];
            }
            int count = candidates.size;
            candidates.clear();
            for (int at = 0; at < count; at++) {
                int i = candidates.indices[at];
                if (seen[copies.leader(i)] != turn[0]) {
                    seen[copies.leader(i)] = turn[0];
                    candidates.offer(i, candidates.gradients[at], penalty.lambda());
                }
            }
            findPartners(j, candidates);
        });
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
            scans.mirrored(j, candidates.indices, examined, to, b.columns, candidates.spare);
            for (; examined < to; examined++) {
                int i = candidates.indices[examined];
                double excess =
                        norm(candidates.gradients[examined], candidates.spare[examined]) - ROOT_TWO * penalty.at(i, j);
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
