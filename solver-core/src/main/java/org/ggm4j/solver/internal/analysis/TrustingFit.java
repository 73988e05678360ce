package org.ggm4j.solver.internal.analysis;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ggm4j.Data;
import org.ggm4j.Fit;
import org.ggm4j.InvalidInputException;
import org.ggm4j.SparseMatrix;
import org.ggm4j.internal.Moments;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.covariance.Pivots;
import org.ggm4j.solver.internal.method.Method;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.preparation.Prepared;
import org.ggm4j.solver.internal.preparation.correlation.Samples;
import org.ggm4j.solver.internal.runtime.Memory;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * Fits regressions to a given covariance without proving all of it semidefinite, which would cost more than the fit. Their answer rests on S among
 * each variable and its neighbours. If every such block is definite, each regression is at a strict minimum and leaves a positive variance.
 */
final class TrustingFit {
    /** Up to this size the whole proof costs next to nothing. */
    private static final int LARGEST_PROVED = 200;

    /** A smaller pivot may come from collinear variables, which the whole check names. */
    private static final double LEAST_PIVOT = 1e-4;

    record Trusted(Fit fit, Sample sample) {}

    private TrustingFit() {}

    /** Returns nothing if the data is not of this kind, or if it comes to the whole check and that has a warning. */
    static Optional<Trusted> of(
            Method<?> method, Data data, Prepared prepared, Function<Sample, Fit> solver, Work work) {
        if (!(method.restsOnNeighbourhoods() && data instanceof Moments moments)
                || moments.variableCount() <= LARGEST_PROVED
                || moments.isRepairable()
                || moments.checked().collinear != null) {
            return Optional.empty();
        }
        Sample sample = Samples.unchecked(moments).after(prepared.findings());
        Fit fit;
        try {
            fit = solver.apply(sample);
        } catch (InvalidInputException doubt) {
            return Optional.empty();
        }
        SparseMatrix b = fit.coefficients();
        // The blocks of a graph on few rows may be nearly singular, though nothing is wrong with S.
        boolean stands = (fit.converged() && !isWholeCheaper(b, work) && hasDefiniteBlocks(b, sample, work))
                || prepared.sample(work).warnings().equals(sample.warnings());
        return stands ? Optional.of(new Trusted(fit, sample)) : Optional.empty();
    }

    private static boolean hasDefiniteBlocks(SparseMatrix b, Sample sample, Work work) {
        Correlations s = sample.search().rounded();
        IntFunction<Pivots> tests = work.perWorker(() -> new Pivots(s, LEAST_PIVOT));
        AtomicBoolean definite = new AtomicBoolean(true);
        work.forEachOf(s.size(), 16, (j, worker) -> {
            if (!tests.apply(worker).areLarge(j, b.columnIndices(j))) {
                definite.set(false);
            }
        });
        return definite.get();
    }

    /** The blocks of a dense graph overlap, and a factorisation costs the cube of its size. */
    private static boolean isWholeCheaper(SparseMatrix b, Work work) {
        double neighbours = (double) b.entryCount() / b.size();
        return neighbours * neighbours * neighbours > (double) b.size() * b.size()
                && 4 * Memory.ofSquare(b.size()) < work.memoryLimit();
    }
}
