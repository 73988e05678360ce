package org.ggm4j;

import org.ggm4j.internal.Checks;

/** The settings of a bootstrap, which refits on n rows drawn with replacement. */
public final class Bootstrap {
    private final int resamples;
    private final double level;
    private final long seed;
    private final double dropped;

    private Bootstrap(int resamples, double level, long seed, double dropped) {
        this.dropped = dropped;
        this.resamples = resamples;
        this.level = level;
        this.seed = seed;
    }

    /** Returns a bootstrap of at least 2 resamples, with 95% intervals and seed 1. */
    public static Bootstrap withResamples(int count) {
        return new Bootstrap(Checks.atLeast("the number of resamples", count, 2), 0.95, 1, 0);
    }

    /** Sets the share of the resampled weights that an interval holds. */
    public Bootstrap withLevel(double level) {
        return new Bootstrap(resamples, Checks.fraction("the level", level), seed, dropped);
    }

    /** Sets the seed. */
    public Bootstrap withSeed(long seed) {
        return new Bootstrap(resamples, level, seed, dropped);
    }

    /** Makes each resample leave out this share of the rows, between 0 and 1, and repeat none. */
    public Bootstrap withDropped(double share) {
        return new Bootstrap(resamples, level, seed, Checks.fraction("the share that is dropped", share));
    }

    /** Returns that share, or 0 if the rows are drawn with replacement. */
    public double dropped() {
        return dropped;
    }

    /** Returns the number of resamples. */
    public int resamples() {
        return resamples;
    }

    /** Returns the level of the intervals. */
    public double level() {
        return level;
    }

    /** Returns the seed. */
    public long seed() {
        return seed;
    }
}
