package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.lasso.Iterates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.runtime.Stopwatch;
import org.ggm4j.solver.internal.runtime.Work;
import org.ggm4j.solver.internal.search.Search;
import org.jspecify.annotations.Nullable;

/** Solves the regressions of a working set's columns: scans for violators, admits the worst, takes steps, and repeats. */
final class ActiveSetLoop {
    /** With fewer violators for each coefficient, and a few more, a round is likely to be the last. */
    private static final double FEW = 0.15;

    private static final int STRAGGLERS = 2;
    /** A sketch ends with the round that has fewer than this. On real tables a further round changes its score by about 0.1%. */
    private static final double SKETCHY = 10;
    /** Otherwise a round aims at this share of the worst violation, since precision is wasted while many pairs are entering. */
    private static final double ROUGH = 0.1;
    /** A pair within this share of it may violate once the set is solved. Admitting it now spares a round. */
    private static final double MARGIN = 0.02;
    /** A prediction is good to this share of λ. Pairs that it leaves so near to their penalty are admitted, or a sketch would lack weak edges. */
    private static final double PREDICTED = 0.01;

    /** A dear proof waits for a violation of this share of λ, so that the residuals then hardly move. */
    private static final double BEFORE_PROOF = 0.002;

    /**
     * A common factor leaves a violation many times as long as the last step, and each round shows how many. The last round aims at this share of what
     * would then just meet the tolerance, and at no less than the second figure however often it misses.
     */
    private static final double RIGOUR = 0.5;

    private static final double LEAST_RIGOUR = 1e-3;
    /** Rounds with no better iterate, after which the tolerance is taken to be out of reach. Degenerate problems recover within it. */
    private static final int MOST_IDLE_ROUNDS = 150;

    /**
     * What a fit is to reach.
     *
     * @param proved whether it must, or only has to come near
     * @param scales what is told each column's residual variance, and may then change its penalty
     */
    record Goal(
            Penalty penalty,
            double tolerance,
            int mostRounds,
            boolean proved,
            ScaledLassos.@Nullable Deviations scales,
            Iterates iterates) {
        /** The margin covers the rounding of whoever checks the result. */
        double aim() {
            return Math.max(0.95 * tolerance, SmallLasso.FINEST);
        }
    }

    /** How a run ended. Its violation may leave out the variables that were out of sight, if it is not {@code complete}. */
    record Progress(int rounds, double violation, boolean complete) {}

    final WorkingSet set;
    private final Support[] b;
    private final Work work;

    /** The columns of the best iterate, while a later one is being tried. */
    private final Support[] kept;

    private boolean predicted;

    ActiveSetLoop(WorkingSet set, Work work) {
        this.set = set;
        b = set.b;
        this.work = work;
        kept = Support.empty(set.symmetric ? b.length : 1);
    }

    /**
     * Takes coefficients that were optimal for so many times the penalties to the optimum within the set. The gradients of correlated
     * variables follow, so that a scan then finds a fraction of the violators that it would have.
     */
    void predict(double factor, Penalty penalty) {
        set.assumeGradients(factor);
        set.admit(penalty, false);
        set.run(PREDICTED * penalty.lambda());
        predicted = true;
    }

    /** Runs until the goal is met or out of reach. A set that does not renew its lists ends once all in sight is solved. */
    Progress solve(Goal goal, int roundsBefore) {
        double tolerance = goal.aim();
        double lambda = goal.penalty().lambda() > 0 ? goal.penalty().lambda() : 1;
        Search.Need need = Search.Need.HINTS;
        double margin = predicted ? PREDICTED * lambda : 0;
        predicted = false;
        double rigour = RIGOUR;
        boolean aimed = false;
        double aim = 0;
        double first = 0;
        double best = Double.POSITIVE_INFINITY;
        double bestInSight = best;
        Iterates.Part trace = goal.iterates().begin();
        for (int round = roundsBefore, idle = 0; ; ) {
            boolean last = round >= goal.mostRounds() || idle > MOST_IDLE_ROUNDS;
            work.checkpoint();
            long scanned = work.stopwatch().now();
            Violators found = new Violators(set, goal, last ? Search.Need.PROOF : need, margin);
            set.scan(found);
            margin = Math.max(3 * found.error, MARGIN * Math.min(lambda, found.worst));
            double inside = set.review(margin);
            double violation = Math.max(inside, found.bound) + PairSet.ROOT_TWO * found.error;
            // Rounding may be all that is left: that of hints, or that of huge coefficients.
            boolean ends = last || violation <= Math.max(tolerance, need == Search.Need.HINTS ? 0 : 3 * found.error);
            if (ends || (need == Search.Need.HINTS && violation <= tolerance + 2 * found.error)) {
                work.stopwatch().charge(Stopwatch.Phase.PROOF, scanned);
                if (ends && (found.complete || !set.symmetric || !goal.proved())) {
                    if (violation > best) {
                        swapKept();
                    }
                    return new Progress(round, Math.min(violation, best), found.complete);
                }
                need = Search.Need.PROOF;
                continue;
            }
            idle = violation < (found.complete ? best : bestInSight) ? 0 : idle + 1;
            bestInSight = Math.min(bestInSight, violation);
            if (found.complete && violation < best) {
                best = violation;
                swapKept();
            }
            first = Math.max(first, violation);
            if (set.symmetric) {
                work.report("Fitting", Math.log(first / violation) / Math.log(first / tolerance));
            }
            boolean few = found.count <= (goal.proved() ? FEW : SKETCHY) * found.coefficients + STRAGGLERS;
            boolean missed = aimed && inside > tolerance && found.worst < inside;
            if (missed || (!aimed && aim > 0)) {
                rigour = Math.max(LEAST_RIGOUR, Math.min(1, RIGOUR * aim / inside));
            }
            if (missed && idle > 0) {
                set.soften(goal.penalty());
            }
            aimed = set.symmetric
                    ? few && (found.complete || !goal.proved() || need == Search.Need.PROOF)
                    : few || !found.hasMore;
            double rough = few ? BEFORE_PROOF * lambda : ROUGH * Math.min(lambda, Math.max(inside, found.worst));
            aim = aimed ? rigour * tolerance : 0.5 * Math.max(tolerance, rough);
            need = (few || aimed) && goal.proved() ? Search.Need.PROOF : Search.Need.HINTS;
            set.admit(goal.penalty(), idle < 2); // Otherwise the same variables can leave and return for ever.
            if (set.run(aim)) {
                aimed = false;
                set.searchLine();
                set.soften(goal.penalty());
            }
            round++;
            trace.record(round, b, set.first, set.first + kept.length);
            if (few && !goal.proved()) {
                return new Progress(round, violation, false);
            }
        }
    }

    private void swapKept() {
        for (int at = 0; at < kept.length; at++) {
            Support best = b[set.first + at];
            b[set.first + at] = kept[at];
            kept[at] = best;
        }
    }
}
