package org.ggm4j.solver.internal.glasso.dense;

import java.util.Optional;
import org.ggm4j.SparseMatrix;
import org.ggm4j.internal.Entries;
import org.ggm4j.solver.internal.glasso.problem.Regressions;
import org.ggm4j.solver.internal.glasso.problem.Solution;
import org.ggm4j.solver.internal.glasso.problem.SweepListener;
import org.ggm4j.solver.internal.glasso.problem.SweepLoop;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;

/** Sweeps one component until its T is proved to be within the tolerance. W stays positive definite throughout. */
public final class DenseSolver {

    /** Newton's method takes over after between so many sweeps and their sum, which only nearly singular components need. */
    private static final int LEAST_PATIENCE = 1500;

    private static final int MOST_PATIENCE = 3000;

    /** A heavy diagonal is lowered this often even if the sweeps have not settled. */
    private static final int MOST_SWEEPS_BETWEEN_UNLOADING = 20;
    /** Up to this size an inverse is no dearer than the residual bound. */
    private static final int ALWAYS_INVERTED = 40;

    /** The residual bound cannot prove less than this through its own rounding. */
    private static final double FINEST_BOUND = 1e-13;
    /** Below this change, the rounding of single precision hides all progress. A little above it, it may start to slow the sweeps. */
    private static final double SINGLE_FLOOR = 2.5e-7;

    /** The accuracy of the lassos, and the violation that may wait a sweep, as shares of the change that is expected. */
    private static final double ACCURACY_SHARE = 0.04;

    private static final double WAITING_SHARE = 0.5;

    /**
     * After a start from the dual, the largest changes are of single entries that settle at once. They overstate the errors that matter, so the
     * lassos aim at this share of them. A polish then pays at any density, and leaves a violation of about the second share of the last change.
     */
    private static final double RESTARTED_SCALE = 0.25;

    private static final double RESTARTED_VIOLATION = 0.4;

    /** A polish pays when the regressions use less than this share of the variables. */
    private static final double POLISHED_DENSITY = 0.05;

    private final Component component;
    private final Start start;
    private final double tolerance;
    private final int maxSweeps;
    private final Work work;
    private final SweepListener listener;
    private final Relaxation relaxation;

    private DenseInverse<?> w;
    private Sweep sweep;
    private int sweeps;
    private double headroom;

    /** The largest change in the last sweep. */
    private double change;

    private double factor;
    private boolean slowing;
    private boolean restarted;

    public DenseSolver(
            Component component, Start start, double tolerance, int maxSweeps, SweepListener listener, Work work) {
        this.listener = listener;
        this.component = component;
        this.start = start;
        this.tolerance = tolerance;
        this.maxSweeps = maxSweeps;
        this.work = work;
        relaxation = new Relaxation(component.b);
        w = start.w();
        sweep = new Sweep(component, w, work);
        headroom = start.headroom();
        change = Math.min(headroom, start.distance());
    }

    public DenseInverse<?> iterate() {
        return w;
    }

    /** Returns nothing if no positive definite W agrees with S on the unpenalised pairs. */
    public Optional<Solution> solve() {
        // Rounding can put a load back on the diagonal, which interrupts the ascent.
        do {
            if (!shedLoad()) {
                return Optional.empty();
            }
            Optional<Solution> proved = ascend(1);
            if (proved.isPresent()) {
                return proved;
            }
        } while (w.load() > 0 && maySweep());
        Solution swept = bestEffort();
        if (swept.violation() <= tolerance || !PrecisionNewton.isAffordable(unknowns())) {
            return Optional.of(swept);
        }
        return Optional.of(new PrecisionNewton(component.problem, tolerance, work).improve(swept, maxSweeps, listener));
    }

    /** Sweeps from a start that may not be definite, and returns nothing unless that leads to a proof. The start itself may be one. The {@code moved} columns get an update ahead. */
    public Optional<Solution> attempt(int[] moved) {
        restarted = true;
        if (start.distance() <= tolerance) {
            SparseMatrix precision = Regressions.precision(component.b, component.variances);

            double violation = check(precision);
            if (violation <= tolerance) {
                return Optional.of(new Solution(precision, 0, violation));
            }
            change = Math.min(headroom, violation);
        }
        sweep.runOn(moved, plan(1, false));
        return ascend(start.distance() <= tolerance ? 1 : relaxation.factor());
    }

    /** Lowers a heavy diagonal to 1, each step once the last has settled, and returns false if that makes W singular. */
    private boolean shedLoad() {
        for (int waited = MOST_SWEEPS_BETWEEN_UNLOADING; w.load() > 0 && maySweep(); waited++) {
            promote();
            double least = component.leastVariance();
            if (!start.feasible() && least < Sample.SINGULAR) {
                return false;
            }
            headroom = Math.min(headroom, least);
            boolean sheds = sweeps > 0 && (change < 0.1 * least || waited >= MOST_SWEEPS_BETWEEN_UNLOADING);
            waited = sheds ? -1 : waited;
            sweep(1, sheds);
        }
        return true;
    }

    /** Sweeps until T is proved, or returns nothing once progress ends or the diagonal is heavy again. */
    private Optional<Solution> ascend(double firstFactor) {
        factor = firstFactor;
        slowing = tolerance < 2 * SINGLE_FLOOR;
        SweepLoop loop = new SweepLoop(SweepLoop.Patience.DENSE, tolerance, change, work);
        if (restarted) {
            loop.expect(RESTARTED_VIOLATION);
        }
        return loop.run(() -> advance(loop), this::prove, Solution::violation);
    }

    private double advance(SweepLoop loop) {
        if (!maySweep() || loop.best() <= SmallLasso.FINEST) {
            return Double.NaN;
        }
        if (w.isSingle() && hasOutgrownSingle(loop)) {
            promote();
        }
        double previous = change;
        sweep(factor, false);
        if (w.load() > 0) {
            return Double.NaN;
        }
        factor = relaxation.next(change, component.b);
        slowing = tolerance < 2 * SINGLE_FLOOR || change > 0.75 * previous;
        return change;
    }

    /** Returns whether rounding may be what holds the sweeps back, as it is where a residual variance keeps under four digits. */
    private boolean hasOutgrownSingle(SweepLoop loop) {
        return change < (slowing ? 8 : 1) * SINGLE_FLOOR || loop.idle() > 3 || component.leastVariance() < 1e-3;
    }

    /** Sweeps end at the cap, or once they have cost about as much as Newton's method would. */
    private boolean maySweep() {
        if (sweeps < LEAST_PATIENCE || !PrecisionNewton.isAffordable(unknowns())) {
            return sweeps < maxSweeps;
        }
        return sweeps
                < Math.min(
                        maxSweeps, LEAST_PATIENCE + Math.min(MOST_PATIENCE, Math.pow(unknowns(), 2) / component.size));
    }

    private int unknowns() {
        return component.size + Support.total(component.b) / 2;
    }

    private Sweep.Plan plan(double factor, boolean sheds) {
        double scale = Math.min(change * relaxation.expectedRate(), headroom);
        return new Sweep.Plan(
                Math.max(SmallLasso.FINEST, (restarted ? RESTARTED_SCALE : 1) * ACCURACY_SHARE * scale),
                Math.max(SmallLasso.FINEST, WAITING_SHARE * scale),
                factor,
                headroom,
                sheds);
    }

    private void sweep(double factor, boolean sheds) {
        change = sweep.run(plan(factor, sheds));

        listener.swept(++sweeps, () -> Regressions.precision(component.b, component.variances));
    }

    private void promote() {
        if (w.isSingle()) {
            w = w.promoted(work);
            sweep = new Sweep(component, w, work);
        }
    }

    private Solution prove() {
        if (restarted || Support.total(component.b) < POLISHED_DENSITY * component.size * component.size) {
            sweep.polish(Math.max(SmallLasso.FINEST, ACCURACY_SHARE * change));
        }

        SparseMatrix precision = Regressions.precision(component.b, component.variances);
        return new Solution(precision, sweeps, check(precision));
    }

    /** Returns an upper bound on the violation if that is within the tolerance, and otherwise an estimate above it. */
    private double check(SparseMatrix precision) {
        double magnification = component.problem.largestMagnification();
        double target = tolerance / magnification;
        if (component.size > ALWAYS_INVERTED && target > FINEST_BOUND) {
            ResidualBound.Bound bound = new ResidualBound(component, w, precision, 0.7 * target).compute(work);
            double total = bound.firstOrder() + bound.secondOrder();
            // On ill-conditioned data the second term is far too cautious, and can dwarf the tolerance to the end.
            boolean inverseIsCheap = Math.pow(component.size, 2) < 30.0 * precision.entryCount();
            if (total <= target || !inverseIsCheap || bound.firstOrder() > target) {
                return magnification * (bound.firstOrder() <= target ? total : bound.firstOrder());
            }
        }
        return component.problem.prove(precision, work);
    }

    /** Returns the last iterate with its exact violation, with as much added to its diagonal as makes it definite. */
    private Solution bestEffort() {
        SparseMatrix precision = Regressions.precision(component.b, component.variances);
        double violation = component.problem.prove(precision, work);
        for (double growth = 1e-6; violation == Double.POSITIVE_INFINITY && growth < 1e12; growth *= 10) {
            Entries entries = new Entries(component.size);
            double scale = 1 + growth;
            precision.forEach((i, j, value) -> entries.add(i, j, i == j ? scale * value : value));
            precision = entries.toMatrix();
            violation = component.problem.prove(precision, work);
        }
        return new Solution(precision, sweeps, violation);
    }
}
