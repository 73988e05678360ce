package org.ggm4j;

import org.ggm4j.internal.Observations;

/** Values of λ that depend on the data's shape alone. */
public enum LambdaRule {
    /** log(p)/n, as De Canditiis and Guardasole use. It gives dense graphs. */
    PAPER,
    /** √(log(p)/n), the rate of the usual theory. */
    THEORY;

    /** Returns λ for this data. With missing values n is that of a fit: the mean number of rows that a pair shares. */
    public double lambda(Data data) {
        long n = data instanceof Observations rows ? rows.sharedRowCount() : data.observationCount();
        double ratio = Math.log(data.variableCount()) / (double) n;
        return this == PAPER ? ratio : Math.sqrt(ratio);
    }
}
