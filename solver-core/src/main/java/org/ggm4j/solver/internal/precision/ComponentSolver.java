package org.ggm4j.solver.internal.precision;

import java.util.Arrays;
import org.ggm4j.SparseMatrix;
import org.ggm4j.internal.Entries;
import org.ggm4j.solver.internal.lasso.SmallLasso;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** Sweeps one component until its T is proved to be within the tolerance. */
final class ComponentSolver {
    /** The violation bounds that of the precision, which is positive definite. */
    record Solution(SparseMatrix precision, int sweeps, double violation) {}

    private static final int MOST_IDLE_SWEEPS = 200;
    private static final int MOST_SWEEPS_BETWEEN_UNLOADING = 20;
    /** Up to this size an inverse is no dearer than the residual bound. */
    private static final int ALWAYS_INVERTED = 40;
    /** Near this change, the rounding of single precision starts to show. */
    private static final double SINGLE_FLOOR = 2e-6;

    /** The accuracy of the lassos, and the violation that may wait a sweep, as shares of the change that is expected. */
    private static final double ACCURACY_SHARE = 0.04;

    private static final double WAITING_SHARE = 0.5;
    /** A polish pays when the regressions use less than this share of the variables. */
    private static final double POLISHED_DENSITY = 0.05;

    private final Component component;
    private final double tolerance;
    private final int maxSweeps;
    private final Work work;
    private Sweep sweep;
    private int sinceUnloading = MOST_SWEEPS_BETWEEN_UNLOADING;

    ComponentSolver(Component component, double tolerance, int maxSweeps, Work work) {
        this.component = component;
        this.tolerance = tolerance;
        this.maxSweeps = maxSweeps;
        this.work = work;
        sweep = new Sweep(component, work);
    }

    Solution solve() {
        double change = Math.min(component.headroom, component.distance);
        double first = 0;
        double best = Double.POSITIVE_INFINITY;
        // The violation that is expected per unit of change; each failed check corrects it.
        double amplification = 0;
        Relaxation relaxation = new Relaxation(component.b);
        int sweeps = 0;
        for (int idle = 0; sweeps < maxSweeps && idle < MOST_IDLE_SWEEPS && best > SmallLasso.FINEST; ) {
            promoteIfNeeded(change, idle);
            double scale = Math.min(change * relaxation.expectedRate(), component.headroom);
            sweep.accuracy = Math.max(SmallLasso.FINEST, ACCURACY_SHARE * scale);
            sweep.entryThreshold = Math.max(SmallLasso.FINEST, WAITING_SHARE * scale);
            double previous = change;
            change = sweep.run();
            sweeps++;
            if (unload(change)) {
                continue;
            }
            sweep.relaxation = relaxation.next(change, component.b);
            idle = change < best ? 0 : idle + 1;
            best = Math.min(best, change);
            first = Math.max(first, change);
            work.report("Fitting", Math.log(first / best) / Math.log(first / tolerance));
            if (change * (amplification > 0 ? amplification : Math.min(1, change / previous)) <= tolerance) {
                if (Support.total(component.b) < POLISHED_DENSITY * component.size * component.size) {
                    sweep.accuracy = Math.max(SmallLasso.FINEST, ACCURACY_SHARE * change);
                    sweep.polish();
                }
                SparseMatrix precision = component.precision();
                double violation = check(precision);
                if (violation <= tolerance) {
                    return new Solution(precision, sweeps, violation);
                }
                amplification = Math.min(violation, 1e3 * tolerance) / change;
            }
        }
        return bestEffort(sweeps);
    }

    private void promoteIfNeeded(double change, int idle) {
        if (component.w.isSingle()
                && (change < SINGLE_FLOOR
                        || idle > 3
                        || component.load() > 0
                        || Arrays.stream(component.variances).min().orElse(1) < 1e-3)) {
            double relaxation = sweep.relaxation;
            component.promote(work);
            sweep = new Sweep(component, work);
            sweep.relaxation = relaxation;
        }
    }

    /** Plans the shedding of a heavy diagonal, each step once the last has settled, and returns whether one remains. */
    private boolean unload(double change) {
        sweep.unloading = false;
        if (component.load() == 0) {
            return false;
        }
        double least = Arrays.stream(component.variances).min().orElse(1);
        if (component.loaded && least < Sample.SINGULAR) {
            throw new NoOptimum();
        }
        component.headroom = Math.min(component.headroom, least);
        sweep.relaxation = 1;
        sweep.unloading = change < 0.1 * least || ++sinceUnloading > MOST_SWEEPS_BETWEEN_UNLOADING;
        sinceUnloading = sweep.unloading ? 0 : sinceUnloading;
        return true;
    }

    /** Returns an upper bound on the violation if that is within the tolerance, and otherwise an estimate above it. */
    private double check(SparseMatrix precision) {
        if (component.size > ALWAYS_INVERTED) {
            ResidualBound.Bound bound =
                    new ResidualBound(component, precision, 0.7 * tolerance).compute(tolerance, sweep.changes, work);
            double total = bound.firstOrder() + bound.secondOrder();
            // On ill-conditioned data the second term is far too cautious, and can dwarf the tolerance to the end.
            boolean inverseIsCheap = Math.pow(component.size, 2) < 30.0 * precision.entryCount();
            if (total <= tolerance || !inverseIsCheap || bound.firstOrder() > tolerance) {
                return total <= tolerance || bound.firstOrder() <= tolerance ? total : bound.firstOrder();
            }
        }
        return PrecisionCertificate.violation(precision, component.s, component.penalty, work);
    }

    /** Returns the last iterate with its exact violation, with as much added to its diagonal as makes it definite. */
    private Solution bestEffort(int sweeps) {
        SparseMatrix precision = component.precision();
        double violation = PrecisionCertificate.violation(precision, component.s, component.penalty, work);
        for (double growth = 1e-6; violation == Double.POSITIVE_INFINITY && growth < 1e12; growth *= 10) {
            Entries entries = new Entries(component.size);
            double scale = 1 + growth;
            precision.forEach((i, j, value) -> entries.add(i, j, i == j ? scale * value : value));
            precision = entries.toMatrix();
            violation = PrecisionCertificate.violation(precision, component.s, component.penalty, work);
        }
        return new Solution(precision, sweeps, violation);
    }

    /** No positive definite W agrees with S on the unpenalised pairs. */
    static final class NoOptimum extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
