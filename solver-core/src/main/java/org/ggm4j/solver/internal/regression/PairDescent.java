package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Strides;
import org.ggm4j.solver.internal.run.Work;

/**
 * Solves a working set by the exact step for one pair at a time, and hands over to {@link PairSplitting} if that crawls.
 *
 * <p>What converges slowly is usually a few strongly correlated variables. So steps far shorter than the longest are not
 * taken, and each sweep over all pairs is followed by a few over only those that were restless in it.
 */
final class PairDescent {
    private static final int RESTLESS_SWEEPS = 3;
    /** Most working sets are solved within these, so momentum is not worth its copies before. */
    private static final int PLAIN_CYCLES = 2;

    private static final int CYCLES_PER_REVIEW = 4;
    /** About what a solve by splitting costs, in cycles; more once its inverses outgrow the cache. */
    private static final int PATIENCE = 25;

    private static final int LARGE_PATIENCE = 80;

    /** A step goes this share further. That still lowers the objective where the step is short beside the pair. */
    private static final double OVERSHOOT = 0.3;

    private static final int MOST_CYCLES = 10_000;
    private static final double NEGLIGIBLE_SHARE = 0.12;

    /** Below this, the rounding that earlier steps left in the gradients would matter. */
    private static final double FINE = 1e-9;

    /** Only an indefinite S leads to such a step. */
    private static final double RUNAWAY = 1e6;

    private final PairSet pairs;
    private final Work work;
    /** The longest step of the current sweep, by task. */
    private final double[] steps;
    /** Each bucket's restless pairs, from that bucket's start. */
    private final int[] restless;

    private final int[] restlessCounts;
    /** Each bucket's pairs to step in this sweep, likewise. */
    private final int[] chosen;

    private final int[] chosenCounts;
    private double negligible;
    private int sweeps;

    PairDescent(PairSet pairs, Work work) {
        this.pairs = pairs;
        this.work = work;
        steps = new double[pairs.groups];
        restless = new int[pairs.pairCount];
        chosen = new int[pairs.pairCount];
        restlessCounts = new int[pairs.groups * pairs.groups];
        chosenCounts = new int[restlessCounts.length];
    }

    /** Returns the violation that was reached. */
    double solve(double tolerance) {
        if (tolerance < FINE) {
            pairs.forEachColumn(pairs::refreshGradient);
        }
        double reviewed = Double.POSITIVE_INFINITY;

        PairMomentum momentum = null;
        for (int cycle = 1; cycle <= MOST_CYCLES; cycle++) {
            if (momentum != null) {
                momentum.extend();
            } else if (cycle > PLAIN_CYCLES && pairs.isBlocked()) {
                momentum = new PairMomentum(pairs);
            }
            double step = sweep(true);
            for (int extra = 0; extra < RESTLESS_SWEEPS && step > tolerance; extra++) {
                step = sweep(false);
            }
            if (!(step < RUNAWAY)) {
                return step;
            }
            boolean review = cycle % CYCLES_PER_REVIEW == 0;
            if (step > 2 * tolerance && !review) {
                continue;
            }
            double violation = pairs.violation();
            if (review && isCrawling(reviewed, violation, tolerance) && PairSplitting.fits(pairs)) {
                return new PairSplitting(pairs, work).solve(tolerance);
            }
            if (!(violation > tolerance) || (review && violation < 1e-13 && violation >= reviewed)) {
                return violation;
            }
            reviewed = review ? violation : reviewed;
        }
        return pairs.violation();
    }

    private boolean isCrawling(double before, double now, double tolerance) {
        return now > Math.max(tolerance, 1e-13)
                && CYCLES_PER_REVIEW * Math.log(now / tolerance)
                        > (pairs.groups > 1 ? LARGE_PATIENCE : PATIENCE) * Math.log(before / now);
    }

    /** Visits the buckets in rounds, in which group g meets group g XOR round, and returns the longest step. */
    private double sweep(boolean all) {
        int groups = pairs.groups;
        int sweep = ++sweeps;
        Arrays.fill(steps, 0);
        for (int turn = 0; turn < groups; turn++) {
            int round = (turn * (2 * (sweep % groups) + 1) + sweep / 2) % groups;
            int low = Integer.highestOneBit(round) - 1;
            work.forEach(round == 0 ? groups : groups / 2, (task, worker) -> {
                // The task-th group in which the round's top bit is clear, and which is thus the smaller of its two.
                int group = round == 0 ? task : ((task & ~low) << 1) | (task & low);
                steps[task] = Math.max(steps[task], visit(group * groups + (group ^ round), all, sweep));
            });
        }
        double longest = 0;
        for (double step : steps) {
            longest = Math.max(longest, step);
        }
        negligible = NEGLIGIBLE_SHARE * longest;
        return longest;
    }

    /** Steps the pairs of a bucket whose step is worth taking, and returns the longest. */
    private double visit(int bucket, boolean all, int sweep) {
        int from = pairs.bucketStarts[bucket];
        if (all) {
            restlessCounts[bucket] = pairs.bucketStarts[bucket + 1] - from;
            for (int at = from; at < from + restlessCounts[bucket]; at++) {
                restless[at] = at;
            }
        }
        double longest = pick(bucket, all);
        int count = chosenCounts[bucket];
        int stride = Strides.of(sweep, Math.max(1, count));
        for (int visited = 0, at = 0; visited < count; visited++, at = Strides.next(at, stride, count)) {
            update(chosen[from + at]);
        }
        return longest;
    }

    /** No branch here depends on the data, so the processor overlaps the square roots of several pairs. */
    private double pick(int bucket, boolean narrowing) {
        int from = pairs.bucketStarts[bucket];
        int to = from + restlessCounts[bucket];
        double calm = narrowing ? negligible / 2 : -1;
        double[] values = pairs.values;
        int kept = from;
        int picked = from;
        double longest = 0;
        for (int at = from; at < to; at++) {
            int pair = restless[at];
            double x = pairs.gradient(2 * pair) + values[2 * pair];
            double y = pairs.gradient(2 * pair + 1) + values[2 * pair + 1];
            double shrink = shrink(x, y, pairs.thresholds[pair]);
            double step = Math.abs(shrink * x - values[2 * pair]) + Math.abs(shrink * y - values[2 * pair + 1]);
            chosen[picked] = pair;
            // Near zero even a short step turns b, and the violation depends on its direction.
            picked += exceeds(step, negligible) | exceeds(step, 2 * shrink * negligible);
            restless[kept] = pair;
            kept += exceeds(step, calm);
            if (step > longest) {
                longest = step;
            }
        }
        restlessCounts[bucket] = kept - from;
        chosenCounts[bucket] = picked - from;
        return longest;
    }

    private static int exceeds(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(limit - value) >>> 63);
    }

    /** Returns (1 - threshold/|z|)₊ for z = (x, y). */
    static double shrink(double x, double y, double threshold) {
        double share = 1 - threshold / Math.sqrt(x * x + y * y + 1e-200);
        return (share + Math.abs(share)) / 2;
    }

    /** With z = g + b, the exact step sets b = (1 - threshold/|z|)₊ z. */
    private void update(int pair) {
        if (pairs.copies.exist() && pairs.curvature(2 * pair) + pairs.curvature(2 * pair + 1) < 2) {
            updateMerged(pair);
            return;
        }
        double x = pairs.gradient(2 * pair) + pairs.values[2 * pair];
        double y = pairs.gradient(2 * pair + 1) + pairs.values[2 * pair + 1];
        double shrink = shrink(x, y, pairs.thresholds[pair]);
        move(pair, shrink * x, shrink * y);
    }

    private void move(int pair, double first, double second) {
        double dx = first - pairs.values[2 * pair];
        double dy = second - pairs.values[2 * pair + 1];
        double extra = OVERSHOOT * exceeds(first * first + second * second, 2 * (dx * dx + dy * dy));
        pairs.set(2 * pair, first + extra * dx);
        pairs.set(2 * pair + 1, second + extra * dy);
    }

    /** With curvatures c and z = g + cb, the exact step sets b = zρ/(cρ + threshold). Newton's method finds its length ρ from below. */
    private void updateMerged(int pair) {
        double first = pairs.curvature(2 * pair);
        double second = pairs.curvature(2 * pair + 1);
        double x = pairs.gradient(2 * pair) + first * pairs.values[2 * pair];
        double y = pairs.gradient(2 * pair + 1) + second * pairs.values[2 * pair + 1];
        double threshold = pairs.thresholds[pair];
        double length = Math.max(0, PairedLassos.norm(x, y) - threshold) / Math.max(first, second);
        for (double step = length; step > 1e-5 * length; length += step) {
            double a = 1 / (first * length + threshold);
            double b = 1 / (second * length + threshold);
            double square = x * x * a * a + y * y * b * b;
            step = (Math.sqrt(square) - 1) * square / (x * x * a * a * a * first + y * y * b * b * b * second);
        }
        move(pair, x * length / (first * length + threshold), y * length / (second * length + threshold));
    }
}
