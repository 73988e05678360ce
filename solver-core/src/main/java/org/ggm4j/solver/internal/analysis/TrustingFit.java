package org.ggm4j.solver.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ggm4j.Data;
import org.ggm4j.Fit;
import org.ggm4j.InvalidInputException;
import org.ggm4j.SparseMatrix;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.solver.internal.covariance.Correlations;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.method.Method;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.preparation.correlation.Samples;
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

    /** Returns nothing if the data is not of this kind, or if anything is in doubt. */
    static Optional<Trusted> of(
            Method<?> method, Data data, List<Warning> findings, Function<Sample, Fit> solver, Work work) {
        if (!(method.restsOnNeighbourhoods() && data instanceof Moments moments)
                || moments.variableCount() <= LARGEST_PROVED
                || moments.isRepairable()
                || moments.checked().collinear != null) {
            return Optional.empty();
        }
        Sample sample = Samples.unchecked(moments).after(findings);
        try {
            Fit fit = solver.apply(sample);
            return fit.converged()
                            && hasDefiniteBlocks(
                                    fit.coefficients(), sample.search().rounded(), work)
                    ? Optional.of(new Trusted(fit, sample))
                    : Optional.empty();
        } catch (InvalidInputException doubt) {
            return Optional.empty();
        }
    }

    private static boolean hasDefiniteBlocks(SparseMatrix b, Correlations s, Work work) {
        IntFunction<Pivots> tests = work.perWorker(() -> new Pivots(s));
        AtomicBoolean definite = new AtomicBoolean(true);
        work.forEachOf(s.size(), 16, (j, worker) -> {
            if (!tests.apply(worker).areLarge(j, b.columnIndices(j))) {
                definite.set(false);
            }
        });
        return definite.get();
    }

    /** Factors blocks of S in single precision, on one thread. */
    private static final class Pivots {
        private final Correlations s;
        private float[] block = new float[0];
        private float[] row = block;
        private double[] scratch = new double[0];

        Pivots(Correlations s) {
            this.s = s;
        }

        boolean areLarge(int variable, int[] neighbours) {
            int size = neighbours.length + 1;
            int[] members = Arrays.copyOf(neighbours, size);
            members[size - 1] = variable;
            if (row.length < size) {
                row = new float[Loops.padded(size)];
                scratch = new double[row.length];
                block = new float[row.length * row.length];
            }
            for (int k = 0; k < size; k++) {
                // The elimination reads only the lower triangle.
                s.gather(members[k], members, k, row, scratch);
                // The second term bounds the rounding of the whole elimination.
                row[k] = (float) (1 - LEAST_PIVOT - 0x1p-22 * size * size);
                for (int i = 0; i <= k; i += Loops.WIDTH) {
                    System.arraycopy(row, i, block, Loops.place(k, i, size), Loops.WIDTH);
                }
            }
            int left = size - 1;
            for (; left >= 0 && block[Loops.place(left, left, size)] > 0; left--) {
                Simd.Loop.ELIMINATE.get().eliminate(block, size, left, left, row);
            }
            return left < 0;
        }
    }
}
