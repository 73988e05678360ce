package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Anderson;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.search.DuplicateColumns;
import org.ggm4j.solver.internal.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * The variables that some consecutive columns may have, and Douglas-Rachford steps on them. A step solves each column's regression exactly with its
 * {@link Block}, and shrinks each coefficient or pair, so common factors cost it nothing.
 *
 * <p>The splitting's variable is w. With θ the penalty and τ = θ/ρ, the coefficient is z = (1 - τ/|w|)₊ w, and γ = ρ(w - z) is always a subgradient of the penalty. A run finds the move d = w - w₀ by steps
 * f = α(M(g - γ + ρ(2Δz - d)) - Δz), in single precision. Rounding is thus relative to the move, and any tolerance can be reached in a few runs.
 */
abstract sealed class WorkingSet permits PairSet, ColumnSet {
    /** A run that takes so many steps has stalled. Each stall allows a quarter more, up to five times as many, since flat valleys take long to cross. */
    private static final int MOST_STEPS = 200;

    /** The steps before Anderson's acceleration starts. Most runs end sooner. */
    private static final int PLAIN_STEPS = 12;

    /** Single precision allows a run to shorten its steps about so much. Steps that grow as much show that rounding has spoilt M. */
    private static final double DEEPEST = 1e-5;

    /** Below this ρ, bordering in single precision blows up. */
    private static final double LEAST_RHO = 0.001;

    /** The length of the cycle of ρ, in powers of ten, and the stalls after which its floor falls by one. The least ρ cross the flattest valleys, but can throw a point far. */
    private static final int CYCLE = 4;

    private static final int PATIENCE = 24;

    /** A line search goes by this factor, up to so many times a run's move or down to that share of it. */
    private static final double STRIDE = 4;

    private static final double FURTHEST = 1e9;

    /** The columns of B, of which the set writes its own. */
    final Support[] b;

    final Correlations s;
    final Search search;
    final DuplicateColumns copies;

    /** Its ridge keeps a steady drift from being extrapolated past the next kink of the penalty. */
    final Anderson anderson = new Anderson(2, 4e-3);

    /** A symmetric set has all the columns. Only it renews its lists, and reports its progress. */
    final boolean symmetric;

    int first;

    /** After a stall some ρ is too small for updates in single precision. */
    int stalls;

    WorkingSet(Support[] b, Sample sample, DuplicateColumns copies, boolean symmetric) {
        this.b = b;
        this.symmetric = symmetric;
        s = sample.correlations();
        search = sample.search();
        this.copies = copies;
    }

    /** Returns ρ for a penalty and a correlation. The factor is what trials on real tables chose for the method. */
    static float usualRho(double factor, double lambda, double correlation) {
        Correlations.requireDefinite(Math.abs(correlation) < 1.0001);
        double rho =
                factor * (float) Math.sqrt((float) (lambda < 1 ? lambda : 1)) * (1 - 0.9 * correlation * correlation);
        return (float) (rho > LEAST_RHO ? rho : LEAST_RHO);
    }

    /** Returns about how many operations a round of so many steps takes on a block of this size. */
    static double operations(double size, int steps) {
        return size * (size + 20) * (steps + 10);
    }

    /** Returns the ρ that a coefficient has after the stalls so far. */
    final float softened(float usual, boolean zero) {
        double least = LEAST_RHO * Math.pow(0.1, 1 + Math.floorDiv(stalls, PATIENCE));
        return zero ? usual : (float) Math.max(least, Math.pow(0.1, stalls % CYCLE) * usual);
    }

    /** Finds the set's gradients, and lists the entrants. */
    abstract void scan(Violators found);

    /** Returns the violation within the set after a scan. What is so far below its penalty, in both its gradient and γ, is idle. */
    abstract double review(double margin);

    /** Forgets the entrants, and takes the gradients to be so many times γ. */
    abstract void assumeGradients(double factor);

    /** Adds the entrants. If any {@code mayLeave}, the idle ones do. */
    abstract void admit(Penalty penalty, boolean mayLeave);

    /** Takes other penalties and, if it {@code softens}, other ρ. The coefficients stay, and γ keeps its share of θ. */
    abstract void reprice(Penalty penalty, boolean softens);

    /** Takes a step, which it may have to remember for {@link #mix}, and returns the largest |f|. */
    abstract double step(boolean starts, @Nullable Anderson remembering);

    /** Moves to Anderson's mixture. */
    abstract void mix();

    /** Ends a run of so many steps, which fixes its move d. */
    abstract void settle(int steps);

    /** Adds so many times d to w, and writes the coefficients to B. */
    abstract void advance(double times);

    /** Returns how fast the objective falls as w goes along d. */
    abstract double descent();

    /**
     * Changes ρ where steps have stalled on a nearly singular H. No one ρ suits both its flat directions and its steep ones, so the
     * coefficients that are not zero go round a cycle of ever smaller ones, as in the alternating direction methods.
     */
    final void soften(Penalty penalty) {
        stalls++;
        reprice(penalty, true);
    }

    /**
     * Lengthens or shortens a stalled run's move for as long as the objective falls. Steps crawl along a flat valley, or are thrown far down one.
     * Where it would go on for ever the run stands, since steps may go uphill while γ settles.
     */
    final void searchLine() {
        boolean falls = descent() > 0;
        double stride = falls ? STRIDE : 1 / STRIDE;
        double length = 1;
        boolean turned = false;
        while (!turned && length < FURTHEST && length > 1 / FURTHEST) {
            advance(length * stride - length);
            length *= stride;
            turned = falls != descent() > 0;
        }
        advance((turned ? length / stride : 1) - length);
    }

    /** Steps until no step is longer than the aim, and returns whether the run stalled instead. So does one that blows up, which takes its first step again and ends there. */
    final boolean run(double aim) {
        anderson.reset();
        int most = MOST_STEPS * Math.min(4 + stalls, 20) / 4;
        double opening = 0;
        for (int steps = 1; ; steps++) {
            double longest = step(steps == 1, steps > PLAIN_STEPS ? anderson : null);
            opening = steps == 1 ? longest : opening;
            boolean spoilt = !(DEEPEST * longest <= opening);
            longest = spoilt ? step(true, null) : longest;
            Correlations.requireDefinite(longest < 1e15);
            if (spoilt || longest <= aim || longest <= DEEPEST * opening || steps == most) {
                settle(steps);
                advance(1);
                return spoilt || steps == most;
            }
            if (steps > PLAIN_STEPS) {
                mix();
            }
        }
    }
}
