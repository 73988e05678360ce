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
    KENDALL
}
