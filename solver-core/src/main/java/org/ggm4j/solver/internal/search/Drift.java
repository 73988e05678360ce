package org.ggm4j.solver.internal.search;

import org.ggm4j.solver.internal.linalg.Kernels;

/**
 * How a residual has changed since its {@link Shortlist} was made. A gradient is the residual's length times the cosine of its angle with a
 * variable, and that angle can have narrowed by no more than the residual has turned. Most of a change along a path only shortens it.
 *
 * @param before its length then
 * @param along how far it now reaches in its old direction
 * @param across how far it reaches at right angles to that
 */
record Drift(double before, double along, double across) {
    /** The earlier residual is overwritten. */
    static Drift between(double[] earlier, double[] residual) {
        double square = Math.max(1e-300, Kernels.dot(earlier, earlier, earlier.length));
        double share = Kernels.dot(earlier, residual, earlier.length) / square;
        for (int i = 0; i < earlier.length; i++) {
            earlier[i] = residual[i] - share * earlier[i];
        }
        double before = Math.sqrt(square);
        return new Drift(before, Math.abs(share) * before, Math.sqrt(Kernels.dot(earlier, earlier, earlier.length)));
    }

    double length() {
        return Math.sqrt(along * along + across * across);
    }

    /** Returns the drift from a list that is made now. */
    Drift reset() {
        return new Drift(Math.max(1e-150, length()), length(), 0);
    }

    /** Returns what a gradient would now be if the residual had not turned. */
    double shortened(double gradient) {
        return gradient * along / before;
    }

    /** Returns a bound on the gradients that were at most this large. */
    double bound(double gradient) {
        double cosine = gradient / before;
        return cosine * length() < along ? along * cosine + across * Math.sqrt(1 - cosine * cosine) : length();
    }

    /** Returns how large a gradient must have been to exceed a limit now. */
    double least(double limit) {
        double cosine = limit / length();
        return limit <= 0
                ? Double.NEGATIVE_INFINITY
                : cosine >= 1
                        ? Double.POSITIVE_INFINITY
                        : before * (along * cosine - across * Math.sqrt(1 - cosine * cosine)) / length();
    }
}
