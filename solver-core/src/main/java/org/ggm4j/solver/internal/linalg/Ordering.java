package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Sorts indices by their values. The JDK has no such sort for primitives, nor one that can be interrupted. */
public final class Ordering {
    /** A key holds some bits of a value above so many of its index. */
    private static final int INDEX = 31;

    private static final int DIGIT = 11;
    /** Up to this length, the counts of a radix sort cost more than comparing does. */
    private static final int SHORT = 300;

    /** Longer arrays take long enough to need checkpoints. */
    private static final int LONGEST_BUCKETED = 1 << 16;

    private static final int PROBES = 15;
    private static final int MOVES_EACH = 16; // Beyond, the radix sort is the cheaper.

    private Ordering() {}

    /** Returns the indices of the values that are not NaN, ascending by value and ties by index. */
    public static int[] ascending(double[] values, Runnable checkpoint) {
        if (values.length > 0 && values.length <= LONGEST_BUCKETED) {
            int[] order = byBuckets(values);
            if (settle(order, values)) {
                return order;
            }
        }
        return byBits(values, checkpoint);
    }

    /** As {@link #ascending(double[], Runnable)}, but values within a tolerance of each other tie, and go by a key of their index. */
    public static int[] ascending(double[] values, double tolerance, IntToDoubleFunction ties, Runnable checkpoint) {
        int[] order = ascending(values, checkpoint);
        for (int from = 0, to = 1; from < order.length; from = to++) {
            while (to < order.length && values[order[to]] - values[order[to - 1]] <= tolerance) {
                to++;
            }
            if (to - from > 1) {
                int[] run = Arrays.copyOfRange(order, from, to);
                double[] keys = new double[run.length];
                for (int at = 0; at < run.length; at++) {
                    keys[at] = ties.applyAsDouble(run[at]);
                }
                int[] within = byBits(keys, checkpoint);
                for (int at = 0; at < run.length; at++) {
                    order[from + at] = run[within[at]];
                }
            }
        }
        return order;
    }

    /** Returns some variables in the alphabetical order of their names, in a new array. */
    public static int[] byName(int[] variables, List<String> names) {
        return Arrays.stream(variables)
                .boxed()
                .sorted(Comparator.comparing(names::get))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns each name's place in the order of the alphabet. */
    public static int[] ranks(List<String> names) {
        int[] order = byName(Indices.upTo(names.size()), names);
        int[] ranks = new int[order.length];
        for (int at = 0; at < order.length; at++) {
            ranks[order[at]] = at;
        }
        return ranks;
    }

    /** Orders roughly, by a curve that spreads most kinds of data about evenly over twice as many buckets as values. */
    private static int[] byBuckets(double[] values) {
        double[] probes = new double[PROBES];
        for (int at = 0; at < PROBES; at++) {
            double probe = values[(2 * at + 1) * values.length / (2 * PROBES)];
            int place = at;
            for (; place > 0 && !(probes[place - 1] <= probe); place--) {
                probes[place] = probes[place - 1];
            }
            probes[place] = probe;
        }
        double spread = probes[PROBES - 3] - probes[2];
        int[] buckets = new int[values.length];
        int[] next = count(values, probes[PROBES / 2], spread > 0 ? spread / 2 : 1, buckets);
        int[] order = new int[next[next.length - 2]];
        for (int i = 0; i < values.length; i++) {
            if (buckets[i] < next.length - 2) {
                order[next[buckets[i]]++] = i;
            }
        }
        return order;
    }

    /** Finds each value's bucket, and returns where the buckets start. The last is for NaN. */
    private static int[] count(double[] values, double centre, double spread, int[] buckets) {
        int half = values.length;
        int[] starts = new int[2 * half + 3];
        for (int i = 0; i < half; i++) {
            double offset = values[i] - centre;
            buckets[i] = Double.isNaN(values[i])
                    ? 2 * half + 1
                    : (int) (half + half * (offset / (Math.abs(offset) + spread)));
            starts[buckets[i] + 1]++;
        }
        for (int bucket = 1, sum = 0; bucket < starts.length; bucket++) {
            sum += starts[bucket];
            starts[bucket] = sum;
        }
        return starts;
    }

    /** Finishes a rough order by insertion, or returns false if that takes too many moves. */
    private static boolean settle(int[] order, double[] values) {
        int moves = MOVES_EACH * order.length;
        for (int at = 1; at < order.length && moves > 0; at++) {
            int index = order[at];
            int place = at;
            for (; place > 0 && values[order[place - 1]] > values[index]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = index;
            moves -= at - place;
        }
        return moves > 0;
    }

    private static int[] byBits(double[] values, Runnable checkpoint) {
        long[] keys = new long[values.length];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            keys[count] = (bits(values[i]) >> INDEX << INDEX) | i;
            count += Double.isNaN(values[i]) ? 0 : 1;
        }
        keys = sorted(keys, count, checkpoint);
        int[] order = new int[count];
        for (int from = 0, to = 1; from < count; from = to++) {
            boolean tied = true;
            for (; to < count && (keys[to] ^ keys[from]) >> INDEX == 0; to++) {
                tied &= values[(int) keys[to] & Integer.MAX_VALUE] == values[(int) keys[from] & Integer.MAX_VALUE];
            }
            // The leading bits leave few values together, and those go by their last bits.
            if (!tied) {
                long[] run = new long[to - from];
                for (int at = from; at < to; at++) {
                    int index = (int) keys[at] & Integer.MAX_VALUE;
                    run[at - from] = ((bits(values[index]) & Integer.MAX_VALUE) << INDEX) | index;
                }
                System.arraycopy(sorted(run, run.length, checkpoint), 0, keys, from, run.length);
            }
            for (int at = from; at < to; at++) {
                order[at] = (int) keys[at] & Integer.MAX_VALUE;
            }
        }
        return order;
    }

    /** Returns a number that orders as the value does. Adding 0.0 turns -0.0 into 0.0. */
    public static long bits(double value) {
        long bits = Double.doubleToRawLongBits(value + 0.0);
        return bits ^ ((bits >> 63) >>> 1);
    }

    /** Sorts keys whose indices ascend. The result may be another array. */
    private static long[] sorted(long[] keys, int count, Runnable checkpoint) {
        if (count <= SHORT) {
            Arrays.sort(keys, 0, count);
            return keys;
        }
        long[] from = keys;
        long[] to = new long[count];
        for (int shift = INDEX; shift < Long.SIZE; shift += DIGIT) {
            checkpoint.run();
            int[] next = new int[(1 << DIGIT) + 1];
            for (int at = 0; at < count; at++) {
                next[digit(from[at], shift) + 1]++;
            }
            for (int bucket = 1; bucket < next.length; bucket++) {
                next[bucket] += next[bucket - 1];
            }
            for (int at = 0; at < count; at++) {
                to[next[digit(from[at], shift)]++] = from[at];
            }
            long[] held = from;
            from = to;
            to = held;
        }
        return from;
    }

    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & ((1 << DIGIT) - 1);
    }

    /** Returns the value with this rank from the top, counted from 1 among the first so many, by Hoare's selection. The values are reordered. */
    public static double largest(double[] values, int count, int rank) {
        int wanted = rank - 1;
        for (int low = 0, high = count - 1; low < high; ) {
            double pivot = values[wanted];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] > pivot) {
                    left++;
                }
                while (values[right] < pivot) {
                    right--;
                }
                if (left <= right) {
                    double held = values[left];
                    values[left++] = values[right];
                    values[right--] = held;
                }
            }
            low = right < wanted ? left : low;
            high = wanted < left ? right : high;
        }
        return values[wanted];
    }

    /** Returns 1 if two numbers differ and 0 if not, with no branch, which ties in no order would defeat. */
    public static int differ(long first, long second) {
        long difference = first ^ second;
        return (int) ((difference | -difference) >>> 63);
    }
}
