package org.ggm4j.solver.internal.kernel;

import java.util.Arrays;

/** Sorts indices by their values. The JDK has no such sort for primitives, nor one that can be interrupted. */
public final class Ordering {
    private static final int BUCKETS = 1 << Byte.SIZE;

    private Ordering() {}

    /** Returns the indices of the values that are not NaN, ascending by value and ties by index, by a radix sort. */
    public static int[] ascending(double[] values, Runnable checkpoint) {
        long[] keys = new long[values.length];
        int[] order = new int[values.length];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            // Adding 0.0 turns -0.0 into 0.0, and the flips make unsigned order agree with numeric order.
            long bits = Double.doubleToRawLongBits(values[i] + 0.0);
            keys[count] = bits < 0 ? ~bits : bits | Long.MIN_VALUE;
            order[count] = i;
            count += Double.isNaN(values[i]) ? 0 : 1;
        }
        long[] spareKeys = new long[count];
        int[] spareOrder = new int[count];
        for (int shift = 0; shift < Long.SIZE; shift += 2 * Byte.SIZE) {
            checkpoint.run();
            distribute(shift, count, keys, order, spareKeys, spareOrder);
            checkpoint.run();
            distribute(shift + Byte.SIZE, count, spareKeys, spareOrder, keys, order);
        }
        return count == order.length ? order : Arrays.copyOf(order, count);
    }

    private static void distribute(int shift, int count, long[] keys, int[] order, long[] keysOut, int[] orderOut) {
        int[] next = new int[BUCKETS + 1];
        for (int at = 0; at < count; at++) {
            next[((int) (keys[at] >>> shift) & (BUCKETS - 1)) + 1]++;
        }
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            next[bucket + 1] += next[bucket];
        }
        for (int at = 0; at < count; at++) {
            int place = next[(int) (keys[at] >>> shift) & (BUCKETS - 1)]++;
            keysOut[place] = keys[at];
            orderOut[place] = order[at];
        }
    }
}
