package org.ggm4j;

import java.util.List;

/**
 * How each pair fared in a bootstrap. It describes the estimator's variability: a frequency is not the probability that
 * an edge is real, and an interval is neither corrected for shrinkage nor a test.
 */
public interface EdgeStability {
    /** Returns the share of resamples in which two variables were joined. */
    double frequency(int i, int j);

    /** Returns the lower percentile of the pair's weight, which counts as 0 where it was no edge. */
    double lower(int i, int j);

    /** Returns the upper percentile of the pair's weight. */
    double upper(int i, int j);

    /** Returns every edge that any resample had, weighted by its frequency. */
    Graph frequencies();

    /** Returns the number of resamples that had a fit. */
    int resampleCount();

    /** Returns the resamples that had a fit, in order. */
    default List<Replicate> replicates() {
        return List.of();
    }

    /** Returns the settings. */
    Bootstrap bootstrap();

    /** Returns what went wrong in some resamples, if anything did. */
    List<String> warnings();

    /** Returns the {@link #warnings()} in the same order, each with its code and the variables concerned. */
    default List<Warning> warningDetails() {
        return Warning.uncoded(warnings());
    }
}
