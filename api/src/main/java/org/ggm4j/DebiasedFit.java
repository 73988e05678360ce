package org.ggm4j;

/**
 * The result of a {@link DebiasedTest}. It computes a pair's figures when asked, for which it keeps the residuals or their correlations. Its p-values
 * come from the normal distribution. The adjusted one is exact for an edge, and an upper bound for any other pair.
 */
public interface DebiasedFit extends TestFit {
    /** Returns the lower end of a 95% interval for a pair's partial correlation. It does not allow for picking the pair because it stood out. */
    double lower(int i, int j);

    /** Returns the upper end. */
    double upper(int i, int j);
}
