package org.ggm4j.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A covariance matrix, stored as correlations and standard deviations, unless it was lent. */
public final class Moments implements Data {
    /** From this size, copying takes long enough to share between threads. */
    private static final int SMALLEST_SHARED = 800;

    /** It is then taken in so many parts. */
    private static final int PARTS = 8;

    private final double[][] matrix;

    /** What scales the matrix to correlations, unless it holds them. */
    private final double @Nullable [] factors;

    private final double[] deviations;
    private final long count;
    private final List<String> names;
    private final boolean repairable;
    private final Checked checked;

    /** Remembers what checks have found, since they can cost more than a fit. */
    public static final class Checked {
        public volatile boolean semidefinite;
        public volatile int @Nullable [] collinear;

        /** Some of the rows, if they were streamed. */
        public volatile @Nullable Observations sample;

        /** The means, if an accumulator knew them. */
        public volatile double @Nullable [] means;
    }

    private Moments(
            double[][] matrix,
            double @Nullable [] factors,
            double[] deviations,
            long count,
            List<String> names,
            boolean repairable,
            Checked checked) {
        this.matrix = matrix;
        this.factors = factors;
        this.deviations = deviations;
        this.count = count;
        this.names = names;
        this.repairable = repairable;
        this.checked = checked;
    }

    public static Moments of(double[][] covariance, long n) {
        return of(covariance, n, false);
    }

    /** A matrix that is {@code lent} is copied only if its triangles differ. */
    public static Moments of(double[][] covariance, long n, boolean lent) {
        int p = covariance.length;
        Checks.shape(n, p);
        Checks.square("the covariance matrix", covariance);
        double[] deviations = new double[p];
        double[] factors = new double[p];
        boolean unit = true;
        for (int j = 0; j < p; j++) {
            double variance = covariance[j][j];
            if (!Double.isFinite(variance)) {
                throw Checks.notFinite(variance, j, j);
            }
            if (variance < 0) {
                throw new InvalidInputException("the covariance matrix is not positive semidefinite: the variance at "
                        + Checks.place(j, j) + " is " + variance);
            }
            deviations[j] = Math.sqrt(variance);
            factors[j] = variance > 0 ? 1 / deviations[j] : 1;
            unit &= Math.abs(variance - 1) < 1e-15;
        }
        double[][] held = lent ? covariance : new double[p][];
        SymmetryCheck symmetry = new SymmetryCheck(covariance, factors);
        int parts = p < SMALLEST_SHARED ? 1 : PARTS;
        Intake intake = new Intake(covariance, lent ? null : held, unit ? null : factors, symmetry, parts);
        double difference = parts == 1
                ? intake.applyAsDouble(0)
                : IntStream.range(0, parts).parallel().mapToDouble(intake).sum();
        if (symmetry.isUneven(difference)) {
            if (lent) {
                return of(covariance, n, false);
            }
            average(held);
        }
        return new Moments(
                held, lent && !unit ? factors : null, deviations, n, Names.numbered(p), false, new Checked());
    }

    /** Returns one part of the rows' share in the difference between the triangles. While each row is in the cache, it makes any copy of it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Intake(
            double[][] given,
            double @Nullable [][] copy,
            double @Nullable [] factors,
            SymmetryCheck symmetry,
            int parts)
            implements IntToDoubleFunction {
        @Override
        public double applyAsDouble(int part) {
            double[] sums = new double[given.length];
            int groups = (given.length + SymmetryCheck.TOGETHER - 1) / SymmetryCheck.TOGETHER;
            for (int group = part * groups / parts; group < (part + 1) * groups / parts; group++) {
                int first = group * SymmetryCheck.TOGETHER;
                symmetry.add(first, sums);
                for (int j = first; copy != null && j < Math.min(first + SymmetryCheck.TOGETHER, given.length); j++) {
                    copy[j] = scaled(given[j], j, factors);
                }
            }
            return symmetry.difference(sums);
        }
    }

    private static void average(double[][] matrix) {
        for (int j = 0; j < matrix.length; j++) {
            for (int i = 0; i < j; i++) {
                matrix[j][i] = (matrix[j][i] + matrix[i][j]) / 2;
                matrix[i][j] = matrix[j][i];
            }
        }
    }

    private static double[] scaled(double[] given, int j, double @Nullable [] factors) {
        double[] row = given.clone();
        if (factors != null) {
            double factor = factors[j];
            for (int i = 0; i < row.length; i++) {
                row[i] = row[i] * factor * factors[i];
            }
        }
        row[j] = 1;
        return row;
    }

    /** Returns the storage itself, which must not be modified. */
    public double[][] matrix() {
        return matrix;
    }

    /** Returns what scales each row and column of the {@link #matrix} to correlations, or null if it holds them. */
    public double @Nullable [] factors() {
        return factors;
    }

    /** Returns the storage itself, which must not be modified. */
    public double[] deviations() {
        return deviations;
    }

    public boolean isRepairable() {
        return repairable;
    }

    public Checked checked() {
        return checked;
    }

    @Override
    public long observationCount() {
        return count;
    }

    @Override
    public int variableCount() {
        return deviations.length;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Data withNames(List<String> names) {
        return new Moments(
                matrix, factors, deviations, count, Names.checked(names, deviations.length), repairable, checked);
    }

    @Override
    public Data withCorrelation(Correlation correlation) {
        if (correlation != Correlation.PEARSON && correlation != Correlation.AUTOMATIC) {
            throw new InvalidInputException(
                    "rank, robust and polychoric correlations need the observations, not their covariance matrix");
        }
        return this;
    }

    @Override
    public Data withRepair() {
        return new Moments(matrix, factors, deviations, count, names, true, checked);
    }

    @Override
    public double[] values(int variable) {
        Observations sample = checked.sample;
        return sample == null ? new double[0] : sample.values(variable);
    }

    @Override
    public Data completeRows() {
        return this;
    }

    @Override
    public String toString() {
        return "Data[covariance of " + count + " x " + deviations.length + "]";
    }

    @Override
    public List<String> constantVariables() {
        List<String> constant = new ArrayList<>();
        for (int j = 0; j < deviations.length; j++) {
            if (deviations[j] == 0) {
                constant.add(names.get(j));
            }
        }
        return List.copyOf(constant);
    }
}
