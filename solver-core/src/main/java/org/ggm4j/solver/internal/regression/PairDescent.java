package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Strides;
import org.ggm4j.solver.internal.run.Work;

/** Solves a working set by the exact step for one pair at a time, and hands over to Newton's method if that crawls. */
final class PairDescent {
    private static final int SWEEPS_PER_REVIEW = 25;
    /** About what a solve by Newton's method costs. */
    private static final int PATIENCE = Integer.getInteger("pat", 400);

    private static final int MOST_SWEEPS = 20_000;

    private final PairSet pairs;
    private final Work work;
    private final double[] steps;

    PairDescent(PairSet pairs, Work work) {
        this.pairs = pairs;
        this.work = work;
        steps = new double[pairs.groups];
    }

    /** Returns the violation that was reached. */
    double solve(double tolerance) {
        double reviewed = Double.POSITIVE_INFINITY;
        boolean newtonTried = false;
        for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
            double step = sweep(sweep);
            if (step <= 3 * tolerance) {
                double violation = pairs.violation();
                if (violation <= tolerance) {
                    return violation;
                }
            }
            if (sweep % SWEEPS_PER_REVIEW == 0) {
                double violation = pairs.violation();
                if (violation < 1e-13 && violation >= reviewed) {
                    break;
                }
                boolean crawling = SWEEPS_PER_REVIEW * Math.log(violation / tolerance) > PATIENCE * Math.log(reviewed / violation);
                if (crawling && !newtonTried && PairNewton.fits(pairs)) {
                    newtonTried = true;
                    violation = new PairNewton(pairs, work).solve(tolerance);
                    if (violation <= tolerance) {
                        return violation;
                    }
                }
                reviewed = violation;
            }
        }
        pairs.forEachColumn(pairs::refreshGradient);
        return pairs.violation();
    }

    /** Visits every pair once, in rounds in which group g meets group g XOR round, and returns the longest step. */
    private double sweep(int sweep) {
        int groups = pairs.groups;
        Arrays.fill(steps, 0);
        for (int turn = 0; turn < groups; turn++) {
            int round = (turn * (2 * sweep + 1) + sweep / 2) % groups;
            int low = Integer.highestOneBit(round) - 1;
            work.forEach(round == 0 ? groups : groups / 2, (task, worker) -> {
                // The task-th group whose bit at the top of the round is clear, and which is so the smaller of the two.
                int group = round == 0 ? task : ((task & ~low) << 1) | (task & low);
                int bucket = group * groups + (group ^ round);
                steps[task] = Math.max(steps[task], visit(pairs.bucketStarts[bucket], pairs.bucketStarts[bucket + 1], sweep));
            });
        }
        return Arrays.stream(steps).max().orElse(0);
    }

    private double visit(int from, int to, int sweep) {
        int count = to - from;
        if (count == 0) {
            return 0;
        }
        int stride = Strides.of(sweep, count);
        double longest = 0;
        for (int visited = 0, at = 0; visited < count; visited++) {
            double step = update(from + at);
            if (step > longest) {
                longest = step;
            }
            at += at + stride < count ? stride : stride - count;
        }
        return longest;
    }

    /** With z = g + b, sets b = (1 - threshold/|z|)₊ z. */
    private double update(int pair) {
        int first = 2 * pair;
        int second = first + 1;
        double[] values = pairs.values;
        double[] firstGradient = pairs.gradients[pairs.owners[first]];
        double[] secondGradient = pairs.gradients[pairs.owners[second]];
        double x = firstGradient[pairs.positions[first]] + values[first];
        double y = secondGradient[pairs.positions[second]] + values[second];
        double threshold = pairs.thresholds[pair];
        double square = x * x + y * y;
        double shrink = square > threshold * threshold ? 1 - threshold / Math.sqrt(square) : 0;
        double firstStep = shrink * x - values[first];
        double secondStep = shrink * y - values[second];
        if (firstStep == 0 && secondStep == 0) {
            return 0;
        }
        values[first] = shrink * x;
        values[second] = shrink * y;
        pairs.addRow(first, -firstStep, firstGradient, firstGradient.length);
        pairs.addRow(second, -secondStep, secondGradient, secondGradient.length);
        return Math.abs(firstStep) + Math.abs(secondStep);
    }
}
