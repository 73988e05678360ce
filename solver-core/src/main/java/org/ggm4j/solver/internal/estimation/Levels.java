package org.ggm4j.solver.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells ordinal answers from continuous ones. */
public final class Levels {
    /** As in lavaan and qgraph. */
    private static final int MOST_ORDINAL = 7;

    private Levels() {}

    /** Returns the ascending values of a column of a few whole numbers, and none for any other column. One far from the rest is
     * no level but an outlier. */
    public static double[] ordinal(double[] column) {
        double[] levels = new double[MOST_ORDINAL];
        int count = 0;
        // Small whole numbers that have been seen need no search.
        long small = 0;
        for (double value : column) {
            int whole = (int) value & 63;
            if (whole == value && (small >>> whole & 1) != 0) {
                continue;
            }
            small |= whole == value ? 1L << whole : 0;
            int matches = 0;
            for (int at = 0; at < count; at++) {
                matches += levels[at] == value ? 1 : 0;
            }
            if (matches == 0 && !Double.isNaN(value)) {
                if (count == MOST_ORDINAL || value != Math.rint(value)) {
                    return new double[0];
                }
                levels[count++] = value + 0.0;
            }
        }
        double[] sorted = Arrays.stream(levels, 0, count).sorted().toArray();
        double gap = IntStream.range(1, count)
                .mapToDouble(at -> sorted[at] - sorted[at - 1])
                .max()
                .orElse(0);
        return count > 2 && gap > 0.9 * (sorted[count - 1] - sorted[0]) ? new double[0] : sorted;
    }
}
