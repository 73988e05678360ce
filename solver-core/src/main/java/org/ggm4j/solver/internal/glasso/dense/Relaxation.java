package org.ggm4j.solver.internal.glasso.dense;

import java.util.Arrays;
import org.ggm4j.solver.internal.lasso.Support;

/**
 * Chooses the factor of over-relaxation. Near the optimum a sweep is Gauss-Seidel on TW = I, whose Jacobi matrix is B, so
 * the spectral radius of B predicts a good factor from the first sweep on. The observed rate then corrects it.
 */
final class Relaxation {
    /** Enough for the two digits of the spectral radius that matter. */
    private static final int POWER_STEPS = 8;

    /** The first sweeps change the supports, so their rates say little and the factor is predicted again. */
    private static final int PREDICTED_SWEEPS = 2;

    /** Theory allows a factor up to 2, but holds only near the optimum. These limits, and the step between them, were found by trial. */
    private static final double MOST_PREDICTED = 1.35;

    private static final double MOST = 1.7;
    private static final double LARGEST_RISE = 0.15;

    /** From this size on, the factor rises faster and further than theory says. That saves a quarter of the sweeps on a table of genes, and costs a small component some. */
    private static final int LARGE = 1500;

    private static final double BOLDER_RISE = 0.2;
    private static final double BOLDNESS = 1.2;

    /** A new factor shows its own rate after so many sweeps. */
    private static final int SETTLING_SWEEPS = 3;

    /** At the best factor the rate is factor - 1. It must be this many times that to show that the factor is too small. */
    private static final double SLACK = 1.6;

    /** The range of the rates that set the lassos' accuracy. Sweeps that beat the slowest need no more relaxation. */
    private static final double FASTEST_EXPECTED = 0.1;

    private static final double SLOWEST_EXPECTED = 0.5;

    private double factor = 1;
    private double expectedRate = SLOWEST_EXPECTED;
    private double previous;
    private int sweeps;
    private int sweepsAtFactor;

    /** Takes the regressions of the start, which are empty if it is cold. */
    Relaxation(Support[] b) {
        if (Support.total(b) > 0) {
            predict(b);
        }
    }

    /** Returns the factor that it would choose now. */
    double factor() {
        return factor;
    }

    /** Returns roughly by how much the next sweep will shrink the change. */
    double expectedRate() {
        return expectedRate;
    }

    /** Takes the outcome of the last sweep and returns the factor for the next. */
    double next(double change, Support[] b) {
        double rate = change / previous;
        previous = change;
        if (++sweeps <= PREDICTED_SWEEPS) {
            predict(b);
            return factor;
        }
        sweepsAtFactor++;
        if (sweepsAtFactor >= SETTLING_SWEEPS && isCrawling(rate)) {
            boolean large = b.length >= LARGE;
            double wanted = 1 + (large ? BOLDNESS : 1) * (best(rateWithoutRelaxation(rate)) - 1);
            changeTo(Math.min(Math.min(MOST, factor + (large ? BOLDER_RISE : LARGEST_RISE)), wanted));
        } else if (sweepsAtFactor > SETTLING_SWEEPS && rate > 1) {
            changeTo(1 + (factor - 1) / 2);
        }
        return factor;
    }

    private boolean isCrawling(double rate) {
        return rate < 1 && rate > SLOWEST_EXPECTED && rate > SLACK * (factor - 1);
    }

    /** Young's relation. */
    private double rateWithoutRelaxation(double rate) {
        return Math.pow(rate + factor - 1, 2) / (rate * factor * factor);
    }

    private void changeTo(double next) {
        factor = next;
        sweepsAtFactor = 0;
    }

    private void predict(Support[] b) {
        // Each entry is updated twice in a sweep, from its row and from its column: hence the fourth power.
        double plain = Math.pow(Math.min(1, spectralRadius(b)), 4);
        factor = Math.min(MOST_PREDICTED, best(plain));
        expectedRate = Math.max(FASTEST_EXPECTED, Math.min(SLOWEST_EXPECTED, plain));
    }

    private static double best(double plainRate) {
        return 2 / (1 + Math.sqrt(Math.max(0, 1 - plainRate)));
    }

    private static double spectralRadius(Support[] b) {
        double[] vector = new double[b.length];
        Arrays.fill(vector, 1 / Math.sqrt(b.length));
        double[] image = new double[b.length];
        double length = 1;
        for (int step = 0; step < POWER_STEPS && length > 0; step++) {
            double squares = 0;
            for (int j = 0; j < b.length; j++) {
                // Adding the identity singles out the positive end of the spectrum, which is the slow one.
                double sum = vector[j];
                for (int k = 0; k < b[j].size; k++) {
                    sum += b[j].values[k] * vector[b[j].indices[k]];
                }
                image[j] = sum;
                squares += sum * sum;
            }
            length = Math.sqrt(squares);
            for (int j = 0; j < b.length; j++) {
                vector[j] = image[j] / length;
            }
        }
        return Math.max(0, length - 1);
    }
}
