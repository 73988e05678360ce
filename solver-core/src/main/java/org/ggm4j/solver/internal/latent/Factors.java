package org.ggm4j.solver.internal.latent;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.correlation.PairFunction;
import org.ggm4j.solver.internal.correlation.StoredCorrelations;
import org.ggm4j.solver.internal.dense.Lanczos;
import org.ggm4j.solver.internal.dense.Products;
import org.ggm4j.solver.internal.dense.SmallCholesky;
import org.ggm4j.solver.internal.dense.Tiles;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/**
 * The best L for a given T, in closed form. With T = CC', each eigenvalue m &gt; 1 of C'(S - μI)C is a factor. Its vector v adds
 * (1 - 1/m)(Cv)(Cv)' to L, and has the loadings √(m - 1) C'⁻¹v.
 */
public final class Factors {
    /** By factor, strongest first. */
    final double[][] loadings;

    /** L is the sum of the outer products of these. */
    final double[][] roots;

    private final double[][] s;
    private final double logDeterminant;

    /** Keeps at most {@code most} factors. T must be positive definite. Only {@code exact} ones are sure to be all. */
    Factors(SparseMatrix precision, double[][] s, double mu, int most, boolean exact, Work work) {
        this.s = s;
        int size = s.length;
        work.require(18 * Memory.ofSquare(size), "hidden factors among " + size + " variables", "use fewer variables");
        SmallCholesky cholesky = new SmallCholesky();
        double[][] factor = cholesky.prepare(size);
        precision.forEach((i, j, value) -> factor[j][i] = i >= j ? value : 0);
        cholesky.factor(0, work);
        double[][] c = new double[size][size];
        double[][] shifted = new double[size][];
        double sum = 0;
        for (int j = 0; j < size; j++) {
            System.arraycopy(factor[j], j, c[j], j, size - j);
            sum += 2 * Math.log(c[j][j]);
            shifted[j] = s[j].clone();
            shifted[j][j] -= mu;
        }
        double[][] rows = new double[size][size];
        for (int j = 0; j < size; j++) {
            for (int i = j; i < size; i++) {
                rows[i][j] = c[j][i];
            }
        }
        Lanczos spectrum = (exact
                        ? Optional.<Lanczos>empty()
                        : Lanczos.leading(
                                x -> Lanczos.times(rows, Lanczos.times(shifted, Lanczos.times(c, x))),
                                size,
                                most,
                                1,
                                1e-10,
                                work))
                .orElseGet(() -> Lanczos.whole(
                        Tiles.pack(Products.cross(c, Products.cross(shifted, c, work), work), 0, size, 0, size), work));
        int rank = (int) Math.min(
                most,
                Arrays.stream(spectrum.values()).filter(value -> value > 1).count());
        loadings = new double[rank][];
        roots = new double[rank][size];
        int[] all = IntStream.range(0, size).toArray();
        for (int k = 0; k < rank; k++) {
            double m = spectrum.values()[k];
            double[] vector = spectrum.vectors()[k];
            Kernels.combine(
                    c,
                    all,
                    Arrays.stream(vector)
                            .map(value -> value * Math.sqrt(1 - 1 / m))
                            .toArray(),
                    size,
                    roots[k],
                    0,
                    size);
            cholesky.solveUpper(vector);
            double scale = Math.copySign(Math.sqrt(m - 1), Arrays.stream(vector).sum());
            loadings[k] = Arrays.stream(vector).map(value -> scale * value).toArray();
            sum -= Math.log(m);
        }
        logDeterminant = sum;
    }

    /** Returns what the BIC charges for the pr - r(r - 1)/2 parameters of r factors. */
    public static double cost(int rank, int size, long count) {
        return rank * (size - (rank - 1) / 2.0) * Math.log((double) count);
    }

    int rank() {
        return loadings.length;
    }

    /** Returns tr(M(T - L)) - log det(T - L), where M is S or other second moments. */
    public double loss(SparseMatrix precision, PairFunction moments) {
        return loss(precision, roots, moments) - logDeterminant;
    }

    static double loss(SparseMatrix precision, double[][] roots, PairFunction moments) {
        double[] trace = new double[1];
        precision.forEach((i, j, value) -> trace[0] += value * moments.at(i, j));
        for (int j = 0; j < precision.size() && roots.length > 0; j++) {
            for (int i = 0; i <= j; i++) {
                trace[0] -= (i == j ? 1 : 2) * outer(roots, i, j) * moments.at(i, j);
            }
        }
        return trace[0];
    }

    double logDeterminant() {
        return logDeterminant;
    }

    /** Returns entry (i, j) of the sum of some vectors' outer products. */
    static double outer(double[][] vectors, int i, int j) {
        double sum = 0;
        for (double[] vector : vectors) {
            sum += vector[i] * vector[j];
        }
        return sum;
    }

    /** Returns the sample with the factors held fixed, S - UU'. */
    public Sample removedFrom(Sample sample) {
        return less(s, (i, j) -> outer(loadings, i, j), sample);
    }

    /** Returns a sample whose covariance is S less what is explained; its deviations are what is left of each variable's. */
    static Sample less(double[][] s, PairFunction explained, Sample sample) {
        int size = s.length;
        double[] deviations = IntStream.range(0, size)
                .mapToDouble(j -> Math.sqrt(Math.max(1e-4, 1 - explained.at(j, j))))
                .toArray();
        double[][] rest = new double[size][size];
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                rest[j][i] = i == j ? 1 : (s[j][i] - explained.at(i, j)) / (deviations[i] * deviations[j]);
            }
        }
        return new Sample(
                new StoredCorrelations(rest),
                deviations,
                sample.count(),
                sample.noise(),
                sample.estimate(),
                sample.names(),
                List.of());
    }
}
