package org.ggm4j.solver.internal.regression;

/**
 * The ends of pairs that lie in some consecutive columns. A pair has one end in each of its two columns. A plain lasso's coefficient is a
 * pair whose second end stays at zero, and is in no column.
 *
 * <p>Each end holds w, the variable of the splitting. With θ the pair's penalty and τ = θ/ρ, its coefficient is z = (1 - τ/|w|)₊ w,
 * and γ = ρ(w - z) is always a subgradient of the penalty. Both ends hold all of their pair's state, and change it by the same arithmetic,
 * so that no thread writes to what another is using.
 */
final class Ends {
    int count;
    double[] w = new double[0];
    double[] mateW = w;
    double[] tau = w;
    double[] rho = w;
    double[] gradients = w;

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
            w = new double[needed + needed / 4];
            mateW = new double[w.length];
            tau = new double[w.length];
            rho = new double[w.length];
            gradients = new double[w.length];
            mates = new int[w.length];
            idle = new boolean[w.length];
        }
    }

    void add(double own, double mate, double threshold, double stiffness, double gradient, int matePlace) {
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

    boolean isZero(int at) {
        return !(norm(w[at], mateW[at]) > tau[at]);
    }

    /** Gives a pair another θ and ρ. Its coefficients stay, and γ keeps its share of θ. */
    void reset(int at, double theta, double stiffness) {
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

    /** Finds the violation, given all gradients by place. A pair is idle if its gradient and γ are both a margin below its penalty. */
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
            worstSquare = square <= worstSquare ? worstSquare : Math.max(worstSquare, square);
        }
        violation = Math.sqrt(worstSquare);
    }
}
