package org.ggm4j.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A covariance matrix, stored as correlations and standard deviations. */
public final class Moments implements Data {
    private final double[][] correlations;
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
            double[][] correlations,
            double[] deviations,
            long count,
            List<String> names,
            boolean repairable,
            Checked checked) {
        this.correlations = correlations;
        this.deviations = deviations;
        this.count = count;
        this.names = names;
        this.repairable = repairable;
        this.checked = checked;
    }

    public static Moments of(double[][] covariance, long n) {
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
        double[][] correlations = new double[p][];
        SymmetryCheck symmetry = new SymmetryCheck(correlations, covariance);
        for (int j = 0; j < p; j++) {
            correlations[j] = covariance[j].clone();
            if (!unit) {
                scale(correlations[j], factors[j], factors);
            }
            correlations[j][j] = 1;
            symmetry.accept(j);
        }
        symmetry.finish();
        return new Moments(correlations, deviations, n, Names.numbered(p), false, new Checked());
    }

    private static void scale(double[] row, double factor, double[] factors) {
        for (int i = 0; i < row.length; i++) {
            row[i] = row[i] * factor * factors[i];
        }
    }

    /** Returns the storage itself, which must not be modified. */
    public double[][] correlations() {
        return correlations;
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
                correlations, deviations, count, Names.checked(names, deviations.length), repairable, checked);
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
        return new Moments(correlations, deviations, count, names, true, checked);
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
        return IntStream.range(0, deviations.length)
                .filter(j -> deviations[j] == 0)
                .mapToObj(names::get)
                .toList();
    }
}
