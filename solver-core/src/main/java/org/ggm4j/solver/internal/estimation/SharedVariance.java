package org.ggm4j.solver.internal.estimation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.correlation.StoredCorrelations;

/** Gives back to S the constant that centring each row took from every covariance. Without it S is singular. */
final class SharedVariance {
    private SharedVariance() {}

    /** Returns unit columns with one more coordinate, which holds what they share. */
    static double[][] addedToColumns(double[][] x, Design design, Standardised moments) {
        if (design.sharedVariance() == 0) {
            return x;
        }
        double[][] extended = new double[x.length][];
        for (int j = 0; j < x.length; j++) {
            double share = share(j, design, moments);
            extended[j] = DoubleStream.concat(
                            Arrays.stream(x[j]).map(value -> value * Math.sqrt(1 - share)),
                            DoubleStream.of(Math.sqrt(share)))
                    .toArray();
        }
        return extended;
    }

    /** Overwrites s. */
    static Correlations addedToMatrix(double[][] s, Design design, Standardised moments) {
        for (int j = 0; j < s.length && design.sharedVariance() > 0; j++) {
            for (int i = 0; i < s.length; i++) {
                double first = share(i, design, moments);
                double second = share(j, design, moments);
                s[j][i] = i == j ? 1 : s[j][i] * Math.sqrt((1 - first) * (1 - second)) + Math.sqrt(first * second);
            }
        }
        return new StoredCorrelations(s);
    }

    private static double share(int j, Design design, Standardised moments) {
        double variance = Math.pow(moments.deviations()[j], 2);
        return variance == 0 ? 0 : design.sharedVariance() / (variance + design.sharedVariance());
    }
}
