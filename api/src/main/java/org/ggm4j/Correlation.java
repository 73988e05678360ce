package org.ggm4j;

/** How the correlation matrix S is estimated from observations. Ties share their mean rank. */
public enum Correlation {
    /** The product-moment correlation: right for Gaussian data. */
    PEARSON,
    /** The product-moment correlation of the normal scores Φ<sup>-1</sup>(rank / (n + 1)). */
    NONPARANORMAL,
    /** 2 sin(πρ/6), where ρ is Spearman's rank correlation. */
    SPEARMAN,
    /** sin(πτ/2), where τ is Kendall's tau-b. */
    KENDALL,
    /**
     * For heavy tails and outliers, and skew too. Rows that lie very far out are set aside, the others are scaled to a like
     * Mahalanobis length, and S is the correlation of their normal scores.
     */
    ROBUST,
    /**
     * The correlation of the Gaussian variables behind ordinal answers, which are whole numbers with at most 7 levels. It is
     * polyserial against a continuous variable, and Pearson's between two of them.
     */
    POLYCHORIC,
    /** The one of these that the checks of the data call for, which for clean Gaussian data is Pearson's. */
    AUTOMATIC
}
