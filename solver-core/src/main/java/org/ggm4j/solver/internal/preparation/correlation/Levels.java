package org.ggm4j.solver.internal.preparation.correlation;

import java.util.Arrays;

/** Tells ordinal answers from continuous ones, in whatever units they are written. */
public final class Levels {
    /** As in lavaan and qgraph. */
    private static final int MOST_ORDINAL = 7;

    private static final int HASH_BITS = 5;

    private Levels() {}

    /**
     * Returns the ascending values of a column that has only a few, and none for any other column. One far from the rest is no level
     * but an outlier. Values that mostly occur once, at uneven distances, are rare measurements.
     */
    public static double[] ordinal(double[] column) {
        double[] values = new double[1 << HASH_BITS];
        int[] counts = new int[values.length];
        int count = 0;
        for (double value : column) {
            if (!Double.isNaN(value)) {
                int slot = hash(value, HASH_BITS);
                while (counts[slot] > 0 && values[slot] != value) {
                    slot = (slot + 1) % values.length;
                }
                values[slot] = value + 0.0;
                if (counts[slot]++ == 0 && ++count > MOST_ORDINAL) {
                    return new double[0];
                }
            }
        }
        double[] levels = new double[count];
        int singles = 0;
        for (int slot = 0, next = 0; slot < values.length; slot++) {
            if (counts[slot] > 0) {
                levels[next++] = values[slot];
                singles += counts[slot] == 1 ? 1 : 0;
            }
        }
        Arrays.sort(levels);
        double widest = 0;
        for (int at = 1; at < count; at++) {
            widest = Math.max(widest, (levels[at] - levels[at - 1]) / (levels[count - 1] - levels[0]));
        }
        boolean even = widest * (count - 1) < 1.05;
        return even || (widest <= 0.9 + 1e-9 && 2 * singles <= count) ? levels : new double[0];
    }

    static int hash(double value, int bits) {
        return (int) ((Double.doubleToRawLongBits(value + 0.0) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
    }
}
