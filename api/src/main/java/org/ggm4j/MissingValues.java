package org.ggm4j;

/** How S is estimated from rows that have gaps. */
public enum MissingValues {
    /** Each correlation uses every row that has both of its variables. */
    PAIRWISE,
    /**
     * The Gaussian maximum-likelihood estimate, by the EM algorithm. It needs no repair, and stays right where a value's being
     * missing depends on the other values of its row. It takes product-moment correlations: Pearson's, nonparanormal or robust.
     */
    EM
}
