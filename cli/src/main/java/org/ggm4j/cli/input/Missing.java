package org.ggm4j.cli.input;

/** What to do about missing values. */
public enum Missing {
    /** Drops incomplete rows, unless that loses over a fifth of them. */
    AUTO,
    /** Drops incomplete rows, however many. */
    DROP,
    /** Uses every observed pair. */
    PAIRWISE,
    /** Uses every observed value, by the EM algorithm. */
    EM;

    public boolean keepsGaps() {
        return this == PAIRWISE || this == EM;
    }
}
