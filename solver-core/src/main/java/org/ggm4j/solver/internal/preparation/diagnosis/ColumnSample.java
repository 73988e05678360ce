package org.ggm4j.solver.internal.preparation.diagnosis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.linalg.Ordering;
import org.ggm4j.solver.internal.runtime.Lazy;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * The columns that the dearer checks look at. A table that is too large is sampled evenly in order of its columns' kurtosis, which
 * does not depend on their order, signs or units.
 */
public final class ColumnSample {
    /** So many columns tell the size of a row, and a common factor, about as well as all would. */
    private static final int FEWEST = 160;
    /** Checking so many values takes a few hundredths of a second. */
    private static final int VALUES = 50_000;

    private ColumnSample() {}

    /** Returns ascending indices. */
    public static int[] of(Observations data, Work work) {
        return of(
                data,
                () -> ColumnMoments.of(
                        data.columns(), data.columns(), new int[] {0, data.rowCount()}, new BitSet(), work),
                work);
    }

    static int[] of(Observations data, Supplier<ColumnMoments[]> shapes, Work work) {
        int size = data.variableCount();
        int count = Math.max(FEWEST, VALUES / data.rowCount());
        if (size <= count) {
            return IntStream.range(0, size).toArray();
        }
        Lazy<int[]> ranks = new Lazy<>(() -> Ordering.ranks(data.names()));
        int[] order = Ordering.ascending(
                Arrays.stream(shapes.get())
                        .mapToDouble(shape -> Double.isNaN(shape.kurtosis()) ? -3 : shape.kurtosis())
                        .toArray(),
                1e-9,
                j -> ranks.get()[j],
                work::checkpoint);
        return IntStream.range(0, count)
                .map(at -> order[(int) ((2L * at + 1) * size / (2L * count))])
                .sorted()
                .toArray();
    }
}
