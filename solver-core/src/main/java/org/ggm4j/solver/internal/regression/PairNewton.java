package org.ggm4j.solver.internal.regression;

import java.util.Arrays;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;

/**
 * Solves a working set on collinear data, by an augmented Lagrangian with semismooth Newton steps.
 *
 * <p>With multipliers y and a stiffness ρ, each pair's penalty becomes a smooth function of v = x + y/ρ whose gradient
 * P(ρv) is the projection onto the disc of the pair's threshold. That problem is minimised over x; then y = P(ρv), and
 * z = v - y/ρ is a candidate solution with exact zeros. The number of steps hardly depends on the conditioning of S.
 */
final class PairNewton {
    private static final int MOST_UPDATES = 40;
    private static final int MOST_STEPS = 40;
    private static final double MOST_STIFFNESS = 1e7;
    /** The ridge per unit of gradient, which keeps steps along the null space of S short. */
    private static final double DAMPING = 3;

    private final PairSet pairs;
    private final PairHessian hessian;
    private final Work work;
    private final double[] x;
    private final double[] multipliers;
    /** The negative gradient of the least-squares term at x. */
    private final double[] fit;

    private final double[] descent;
    private final double[] direction;
    private final double[] curved;
    private double stiffness;

    PairNewton(PairSet pairs, Work work) {
        this.pairs = pairs;
        this.work = work;
        hessian = new PairHessian(pairs, work);
        x = pairs.values.clone();
        multipliers = new double[x.length];
        fit = new double[x.length];
        descent = new double[x.length];
        direction = new double[x.length];
        curved = new double[x.length];
    }

    /** Returns whether there is room for a Cholesky factor of every column's block. */
    static boolean fits(PairSet pairs) {
        return pairs.isBlocked()
                && Arrays.stream(pairs.ends)
                                .mapToDouble(ends -> Memory.ofSquare(ends.length))
                                .sum()
                        < Memory.limit() / 8;
    }

    /** Leaves the best candidate in the pair set and returns its violation. */
    double solve(double tolerance) {
        double best = pairs.violation();
        double[] bestValues = x.clone();
        Arrays.setAll(fit, pairs::gradient);
        System.arraycopy(fit, 0, multipliers, 0, x.length);
        stiffness =
                Math.max(1e-6, 30 * Arrays.stream(pairs.thresholds).average().orElse(0));
        for (int update = 0; update < MOST_UPDATES && best > tolerance; update++) {
            boolean minimised = minimise(Math.max(0.3 * tolerance, 0.03 * best));
            updateMultipliers();
            pairs.forEachColumn(pairs::refreshGradient);
            double violation = pairs.violation();
            if (violation < best) {
                best = violation;
                System.arraycopy(pairs.values, 0, bestValues, 0, x.length);
            }
            // A stiffer problem is harder to minimise, so one that was too hard already is made softer.
            stiffness = Math.min(MOST_STIFFNESS, (minimised ? 5 : 0.5) * stiffness);
        }
        System.arraycopy(bestValues, 0, pairs.values, 0, x.length);
        pairs.forEachColumn(pairs::refreshGradient);
        return best;
    }

    /** Returns whether the accuracy was reached. */
    private boolean minimise(double accuracy) {
        for (int step = 0; step < MOST_STEPS; step++) {
            work.checkpoint();
            double largest = linearise();
            if (largest <= accuracy) {
                return true;
            }
            hessian.solve(descent, 1e-12 + DAMPING * largest, direction);
            hessian.multiplyByCorrelations(direction, curved);
            double length = searchLine();
            Kernels.BEST.addScaled(length, direction, 0, x, x.length);
            Kernels.BEST.addScaled(-length, curved, 0, fit, x.length);
        }
        return false;
    }

    /** Sets the negative gradient and the penalty's curvature at x, and returns the gradient's largest pair norm. */
    private double linearise() {
        double largest = 0;
        for (int a = 0, b = 1; a < x.length; a += 2, b += 2) {
            double first = stiffness * x[a] + multipliers[a];
            double second = stiffness * x[b] + multipliers[b];
            double length = PairedLassos.norm(first, second);
            double shrink = projection(a / 2, length);
            descent[a] = fit[a] - shrink * first;
            descent[b] = fit[b] - shrink * second;
            // Outside the disc the penalty is flat along v, and curved across it.
            boolean outside = shrink < 1;
            hessian.setCurvature(
                    a / 2, stiffness * shrink, outside ? first / length : 0, outside ? second / length : 0);
            largest = Math.max(largest, PairedLassos.norm(descent[a], descent[b]));
        }
        return largest;
    }

    private double projection(int pair, double length) {
        return length > pairs.thresholds[pair] ? pairs.thresholds[pair] / length : 1;
    }

    /** Bisects on the slope, which unlike the objective loses nothing to cancellation near the minimum. */
    private double searchLine() {
        double initial = Kernels.BEST.dot(descent, direction, x.length);
        double low = 0;
        double high = 1;
        double length = 1;
        for (int trial = 0; trial < 50; trial++) {
            double fall = fallAt(length);
            if (Math.abs(fall) <= 0.2 * initial || (trial == 0 && fall > 0)) {
                return length;
            }
            low = fall > 0 ? length : low;
            high = fall > 0 ? high : length;
            length = (low + high) / 2;
        }
        return low;
    }

    private double fallAt(double length) {
        double fall = 0;
        for (int a = 0, b = 1; a < x.length; a += 2, b += 2) {
            double first = stiffness * (x[a] + length * direction[a]) + multipliers[a];
            double second = stiffness * (x[b] + length * direction[b]) + multipliers[b];
            double shrink = projection(a / 2, PairedLassos.norm(first, second));
            fall += direction[a] * (fit[a] - length * curved[a] - shrink * first)
                    + direction[b] * (fit[b] - length * curved[b] - shrink * second);
        }
        return fall;
    }

    private void updateMultipliers() {
        for (int a = 0, b = 1; a < x.length; a += 2, b += 2) {
            double first = stiffness * x[a] + multipliers[a];
            double second = stiffness * x[b] + multipliers[b];
            double shrink = projection(a / 2, PairedLassos.norm(first, second));
            multipliers[a] = shrink * first;
            multipliers[b] = shrink * second;
            pairs.values[a] = (1 - shrink) * first / stiffness;
            pairs.values[b] = (1 - shrink) * second / stiffness;
        }
    }
}
