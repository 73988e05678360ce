package org.ggm4j;

/** What one resample of the rows gave. */
public interface Replicate {
    /** Returns its graph. */
    Graph graph();

    /** Returns, in a new array, the share of each variable's variance that its neighbours explain in that resample. */
    double[] predictability();
}
