package org.ggm4j.solver.internal.scan;

/**
 * The variables that correlate most with one unit vector, as an {@code int[]}. Each entry holds a variable, and its correlation to
 * within {@link #ROUNDING}, which is all that screening needs.
 */
final class Partners {
    static final int MOST_VARIABLES = 1 << 24;
    private static final int LEVELS = 127;
    static final double ROUNDING = 0.51 / LEVELS;

    private Partners() {}

    static int entry(int variable, float correlation) {
        return Math.max(-LEVELS, Math.min(LEVELS, Math.round(correlation * LEVELS))) << 24 | variable;
    }

    static int withVariable(int entry, int variable) {
        return (entry & -MOST_VARIABLES) | variable;
    }

    static int variable(int entry) {
        return entry & (MOST_VARIABLES - 1);
    }

    static double correlation(int entry) {
        return (entry >> 24) * (1.0 / LEVELS);
    }

    /** Returns the first entries, strongest first. */
    static int[] sorted(int[] entries, int count) {
        int[] starts = new int[LEVELS + 2];
        for (int at = 0; at < count; at++) {
            starts[rank(entries[at]) + 1]++;
        }
        for (int rank = 0; rank < LEVELS; rank++) {
            starts[rank + 1] += starts[rank];
        }
        int[] sorted = new int[count];
        for (int at = 0; at < count; at++) {
            sorted[starts[rank(entries[at])]++] = entries[at];
        }
        return sorted;
    }

    private static int rank(int entry) {
        return LEVELS - Math.abs(entry >> 24);
    }
}
