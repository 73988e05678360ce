package org.ggm4j.solver.internal.regression;

import java.util.Arrays;

/**
 * Carries a working set further along its last move, where that lowers the objective. Descent on correlated variables
 * creeps along a few directions, and this takes many of its steps at once. Gradients are linear in B, so they are carried
 * along too, with no product.
 */
final class PairMomentum {
    private static final double SHORTEST = 0.05;
    private static final double LONGEST = 10;
    /** By how much the carrying may magnify the gradients' rounding before they are computed afresh. */
    private static final double MOST_MAGNIFIED = 100;

    private final PairSet pairs;
    private final double[] earlierValues;

    /** By end. */
    private final double[] earlierGradients;

    /** The rounding in the gradients' last move, and in the gradients, in units of one cycle's. */
    private double moveError;

    private double error;

    /** The loss changes by -t gain + t² curvature/2 at t times the move further on. */
    private double gain;

    private double curvature;

    /** The first move starts from the set's present values. */
    PairMomentum(PairSet pairs) {
        this.pairs = pairs;
        earlierValues = Arrays.copyOf(pairs.values, 2 * pairs.pairCount);
        earlierGradients = new double[earlierValues.length];
        carry(0);
    }

    /** Extends the move since the last call, and starts the next one from before the extension. */
    void extend() {
        double length = newtonLength();
        length = length > SHORTEST && change(length) < 0 ? length : 0;
        carry(length);
        moveError = length * (moveError + 1);
        error += moveError;
        if (error > MOST_MAGNIFIED) {
            pairs.forEachColumn(pairs::refreshGradient);
            carry(0);
            moveError = 0;
            error = 0;
        }
    }

    /** Returns one step of Newton's method on the objective along the move. */
    private double newtonLength() {
        double[] values = pairs.values;
        double lossGain = 0;
        double lossCurvature = 0;
        for (int end = 0; end < earlierValues.length; end++) {
            double move = values[end] - earlierValues[end];
            double gradient = pairs.gradient(end);
            lossGain += move * gradient;
            lossCurvature += move * (earlierGradients[end] - gradient);
        }
        gain = lossGain;
        curvature = lossCurvature;
        double slope = -gain;
        double bend = curvature;
        for (int pair = 0; pair < pairs.pairCount; pair++) {
            double x = values[2 * pair];
            double y = values[2 * pair + 1];
            double dx = x - earlierValues[2 * pair];
            double dy = y - earlierValues[2 * pair + 1];
            double norm = PairedLassos.norm(x, y);
            if (norm > 0) {
                double along = (x * dx + y * dy) / norm;
                slope += pairs.thresholds[pair] * along;
                bend += pairs.thresholds[pair] * (dx * dx + dy * dy - along * along) / norm;
            } else {
                slope += pairs.thresholds[pair] * PairedLassos.norm(dx, dy);
            }
        }
        return bend > 0 ? Math.min(LONGEST, -slope / bend) : 0;
    }

    /** Returns the objective's exact change, which Newton's step misjudges where a pair passes near zero. */
    private double change(double length) {
        double[] values = pairs.values;
        double change = length * (length * curvature / 2 - gain);
        for (int pair = 0; pair < pairs.pairCount; pair++) {
            double x = values[2 * pair];
            double y = values[2 * pair + 1];
            double dx = length * (x - earlierValues[2 * pair]);
            double dy = length * (y - earlierValues[2 * pair + 1]);
            // |b + d| - |b| as a quotient, since the difference would cancel.
            change += pairs.thresholds[pair]
                    * (dx * (2 * x + dx) + dy * (2 * y + dy))
                    / (PairedLassos.norm(x + dx, y + dy) + PairedLassos.norm(x, y) + Double.MIN_NORMAL);
        }
        return change;
    }

    private void carry(double length) {
        for (int end = 0; end < earlierValues.length; end++) {
            double value = pairs.values[end];
            double gradient = pairs.gradient(end);
            pairs.values[end] = value + length * (value - earlierValues[end]);
            pairs.gradients[pairs.slots[end]] = gradient + length * (gradient - earlierGradients[end]);
            earlierValues[end] = value;
            earlierGradients[end] = gradient;
        }
    }
}
