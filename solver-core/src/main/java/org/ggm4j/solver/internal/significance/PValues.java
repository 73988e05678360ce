package org.ggm4j.solver.internal.significance;

import java.util.Arrays;
import org.ggm4j.PartialCorrelationTest;

/** Corrections for multiple testing. */
final class PValues {
    private PValues() {}

    /** Returns the adjusted p-values in a new array. */
    static double[] adjust(double[] raw, PartialCorrelationTest.Correction correction) {
        int count = raw.length;
        double[] sorted = raw.clone();
        Arrays.sort(sorted);
        double[] adjusted = new double[count];
        for (int rank = 0; rank < count; rank++) {
            double factor = switch (correction) {
                case NONE -> 1;
                case BONFERRONI -> count;
                case HOLM -> count - rank;
                case BENJAMINI_HOCHBERG -> count / (rank + 1.0);
            };
            adjusted[rank] = Math.min(1, factor * sorted[rank]);
        }
        // Either way of restoring the order also gives equal p-values equal results.
        for (int rank = 1; rank < count; rank++) {
            if (correction == PartialCorrelationTest.Correction.BENJAMINI_HOCHBERG) {
                adjusted[count - 1 - rank] = Math.min(adjusted[count - 1 - rank], adjusted[count - rank]);
            } else {
                adjusted[rank] = Math.max(adjusted[rank], adjusted[rank - 1]);
            }
        }
        return Arrays.stream(raw)
                .map(value -> adjusted[Arrays.binarySearch(sorted, value)])
                .toArray();
    }
}
