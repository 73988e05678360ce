package org.ggm4j.solver.internal.glasso.problem;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ggm4j.solver.internal.runtime.Stopwatch;
import org.ggm4j.solver.internal.runtime.Work;

/** The one loop of the graphical lasso, dense or sparse: sweep, and try a proof whenever the last change promises one. */
public final class SweepLoop {
    /** A truncated W stalls for good, so it gets a few sweeps to gain a twentieth. A dense one always converges, if slowly. */
    public enum Patience {
        DENSE(200, 1),
        SPARSE(12, 0.95);
        final int sweeps;
        final double gain;

        Patience(int sweeps, double gain) {
            this.sweeps = sweeps;
            this.gain = gain;
        }
    }

    /** A failed proof raises the amplification by a factor in this range: enough to matter, and finite if the proof was not. */
    private static final double LEAST_RISE = 1.5;

    private static final double MOST_RISE = 100;

    private final Patience patience;
    private final double tolerance;
    private final Work work;
    private double change;
    private double best = Double.POSITIVE_INFINITY;
    private int idle;

    /** The violation that is expected per unit of change. It is 0 while nothing is known of it. */
    private double amplification;

    /** {@code change} is what the first sweep is expected to make. */
    public SweepLoop(Patience patience, double tolerance, double change, Work work) {
        this.patience = patience;
        this.tolerance = tolerance;
        this.change = change;
        this.work = work;
    }

    /** Says what violation to expect per unit of change, before any proof has shown it. */
    public void expect(double violationPerChange) {
        amplification = violationPerChange;
    }

    public double best() {
        return best;
    }

    /** Returns how many sweeps have gone by since the best. */
    public int idle() {
        return idle;
    }

    /** Returns the change that the next sweep will about make, but no less than so many times what a proof needs. */
    public double scale(double floor) {
        return Math.max(Math.min(change, best), floor * tolerance / Math.max(1, amplification));
    }

    /**
     * Returns the first proof that is within the tolerance, or nothing once progress ends.
     *
     * @param sweep returns its largest change, or NaN if the sweeps cannot go on
     */
    public <T> Optional<T> run(DoubleSupplier sweep, Supplier<T> proof, ToDoubleFunction<T> violation) {
        for (double first = 0; idle < patience.sweeps; ) {
            double previous = change;
            change = sweep.getAsDouble();
            if (Double.isNaN(change)) {
                break;
            }
            idle = change < patience.gain * best ? 0 : idle + 1;
            best = idle == 0 ? change : best;
            first = Math.max(first, change);
            work.report("Fitting", Math.log(first / best) / Math.log(first / tolerance));
            // Until a proof has failed, the violation is taken to be the change that the next sweep would make.
            double expected = amplification > 0 ? amplification : change < previous ? change / previous : 1;
            if (change * expected <= tolerance) {
                T attempt = work.stopwatch().time(Stopwatch.Phase.PROOF, proof);
                if (violation.applyAsDouble(attempt) <= tolerance) {
                    return Optional.of(attempt);
                }
                amplification = Math.max(
                        LEAST_RISE * expected,
                        Math.min(violation.applyAsDouble(attempt) / change, MOST_RISE * Math.max(1, expected)));
            }
        }
        return Optional.empty();
    }
}
