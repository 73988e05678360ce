package org.ggm4j;

/** Values of λ that depend on the data's shape alone. */
public enum LambdaRule {
    /** log(p)/n, as De Canditiis and Guardasole use. It gives dense graphs. */
    PAPER,
    /** √(log(p)/n), the rate of the usual theory. */
    THEORY;

    /** Returns λ for this data. */
    public double lambda(Data data) {
        double ratio = Math.log(data.variableCount()) / (double) data.observationCount();
        return this == PAPER ? ratio : Math.sqrt(ratio);
    }
}
