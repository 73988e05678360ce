package org.ggm4j.solver.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.kernel.Ordering;

/**
 * A variable's normal scores as a broken line through some of its training values. Beyond them it goes on at its mean slope, so
 * that a value far outside still stands out.
 *
 * @param values ascending, and at least two
 */
@SuppressWarnings("ArrayRecordComponent")
record Margin(double[] values, double[] scores) {
    /** Takes a column that varies, with its scores. */
    static Margin of(double[] column, double[] scores, int most) {
        int[] order = Ordering.ascending(column, () -> {});
        int[] distinct = IntStream.range(0, order.length)
                .filter(at -> at == 0 || column[order[at]] > column[order[at - 1]])
                .map(at -> order[at])
                .toArray();
        int count = Math.min(most, distinct.length);
        int[] knots = IntStream.range(0, count)
                .map(k -> distinct[(int) ((long) k * (distinct.length - 1) / (count - 1))])
                .toArray();
        return new Margin(RowFacts.pick(column, knots), RowFacts.pick(scores, knots));
    }

    double score(double value) {
        return map(value, values, scores);
    }

    double value(double score) {
        return map(score, scores, values);
    }

    private static double map(double x, double[] from, double[] to) {
        int found = Arrays.binarySearch(from, x);
        if (found >= 0) {
            return to[found];
        }
        int last = from.length - 1;
        boolean inside = -found - 1 > 0 && -found - 1 <= last;
        int high = inside ? -found - 1 : last;
        int low = inside ? high - 1 : 0;
        return to[low] + (x - from[low]) / (from[high] - from[low]) * (to[high] - to[low]);
    }
}
