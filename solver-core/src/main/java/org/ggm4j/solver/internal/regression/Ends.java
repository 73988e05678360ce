package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.linalg.Loops;

/**
 * The ends of pairs that lie in some consecutive columns. A pair has one end in each of its two columns. A coefficient of copies on themselves has only
 * one. Both ends hold all of their pair's state, and change it by the same arithmetic,
 * so that no thread writes to what another is using.
 */
final class Ends {
    int count;
    double[] w = new double[0];
    double[] mateW = w;
    double[] tau = w;
    double[] gradients = w;
    float[] rho = new float[0];

    /** Each mate's place among the ends of all columns. Place 0 is for those that are in none. */
    int[] mates = new int[0];

    /** Whether the last review found the pair idle, and how many it found so. */
    boolean[] idle = new boolean[0];

    int idleCount;
    double violation;

    static double norm(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    /** Forgets all ends, and makes room for so many. */
    void clear(int needed) {
        count = 0;
        if (w.length < needed) {
            w = new double[Loops.padded(needed + needed / 4)];
            mateW = new double[w.length];
            tau = new double[w.length];
            rho = new float[w.length];
            gradients = new double[w.length];
            mates = new int[w.length];
            idle = new boolean[w.length];
        }
    }

    void add(double own, double mate, double threshold, float stiffness, double gradient, int matePlace) {
        w[count] = own;
        mateW[count] = mate;
        tau[count] = threshold;
        rho[count] = stiffness;
        gradients[count] = gradient;
        mates[count++] = matePlace;
    }

    void add(Ends from, int at) {
        add(from.w[at], from.mateW[at], from.tau[at], from.rho[at], from.gradients[at], from.mates[at]);
    }

    /** Sets z, with no branch. One end can be exactly zero where a column fits perfectly, and a tiny term keeps B's pattern symmetric. */
    void shrink(double[] z) {
        for (int at = 0; at < count; at++) {
            double length = norm(w[at], mateW[at]);
            double excess = length - tau[at];
            z[at] = (w[at] + 1e-36) * (excess + Math.abs(excess)) / (length + length + Double.MIN_NORMAL);
        }
    }

    boolean isZero(int at) {
        return !(norm(w[at], mateW[at]) > tau[at]);
    }

    /** Returns g - γ times the rate at which z follows a move of w. A turn of the pair moves z less than a stretch does. */
    double descent(int at, double gradient, double move, double mateMove) {
        double length = norm(w[at], mateW[at]);
        double held = tau[at] / length;
        double stretch = (w[at] * move + mateW[at] * mateMove) / (length * length);
        return (gradient - rho[at] * held * w[at]) * ((1 - held) * move + held * stretch * w[at]);
    }

    /** Gives a pair another θ and ρ. */
    void reset(int at, double theta, float stiffness) {
        double length = norm(w[at], mateW[at]);
        double after = theta / stiffness;
        double scale = length > tau[at] ? (length - tau[at] + after) / length : tau[at] > 0 ? after / tau[at] : 0;
        w[at] *= scale;
        mateW[at] *= scale;
        rho[at] = stiffness;
        tau[at] = after;
    }

    /** Sets the gradients to so many times γ. */
    void assumeGradients(double factor) {
        for (int at = 0; at < count; at++) {
            gradients[at] = factor * rho[at] * w[at] * (isZero(at) ? 1 : tau[at] / norm(w[at], mateW[at]));
        }
    }

    /** Finds the violation and the idle pairs, given all gradients by place. */
    void review(double[] all, double margin) {
        double worstSquare = 0;
        idleCount = 0;
        for (int at = 0; at < count; at++) {
            double theta = tau[at] * rho[at];
            double length = norm(w[at], mateW[at]);
            double own = gradients[at];
            double mirrored = all[mates[at]];
            double square;
            if (length > tau[at]) {
                double scale = theta / length;
                square = Math.pow(own - scale * w[at], 2) + Math.pow(mirrored - scale * mateW[at], 2);
                idle[at] = false;
            } else {
                double excess = norm(own, mirrored) - theta;
                square = excess * Math.abs(excess);
                idle[at] = excess < -margin && rho[at] * length < theta - margin;
                idleCount += idle[at] ? 1 : 0;
            }
            square *= mates[at] == 0 ? 2 : 1; // A lone end stands for both ends of a pair of copies.
            worstSquare = square <= worstSquare ? worstSquare : Math.max(worstSquare, square);
        }
        violation = Math.sqrt(worstSquare);
    }
}
