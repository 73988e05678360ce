package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Lists of indices. Streams take several times as long to make them, and far longer before they are compiled. */
public final class Indices {
    private Indices() {}

    /** Returns those of some numbers that are wanted. */
    public static int[] among(int[] numbers, IntPredicate wanted) {
        int[] chosen = new int[numbers.length];
        int count = 0;
        for (int number : numbers) {
            chosen[count] = number;
            count += wanted.test(number) ? 1 : 0;
        }
        return Arrays.copyOf(chosen, count);
    }

    /** Returns each of some numbers once, in ascending order. The array is reordered. */
    public static int[] distinct(int[] numbers) {
        Arrays.sort(numbers);
        int count = 0;
        for (int number : numbers) {
            numbers[count] = number;
            count += count == 0 || number != numbers[count - 1] ? 1 : 0;
        }
        return Arrays.copyOf(numbers, count);
    }

    /** Returns the numbers from 0 that are below a count. */
    public static int[] upTo(int count) {
        int[] numbers = new int[count];
        for (int at = 0; at < count; at++) {
            numbers[at] = at;
        }
        return numbers;
    }

    /** Returns the wanted numbers from 0 that are below a count. */
    public static int[] where(int count, IntPredicate wanted) {
        return among(upTo(count), wanted);
    }
}
