package org.ggm4j.solver.internal.significance;

import org.ggm4j.PartialCorrelationTest;
import org.ggm4j.solver.internal.kernel.Ordering;
import org.ggm4j.solver.internal.run.Work;

/** Corrections for multiple testing. */
final class PValues {
    private static final int STEPS_PER_CHECKPOINT = 1 << 16;

    private PValues() {}

    /** Returns the adjusted p-values in a new array. */
    static double[] adjust(double[] raw, PartialCorrelationTest.Correction correction, Work work) {
        int count = raw.length;
        int[] order = Ordering.ascending(raw, work::checkpoint);
        double[] adjusted = new double[count];
        // Benjamini-Hochberg steps up from the largest and Holm down from the smallest, which gives ties equal results.
        boolean up = correction == PartialCorrelationTest.Correction.BENJAMINI_HOCHBERG;
        double running = up ? 1 : 0;
        for (int step = 0; step < count; step++) {
            if (step % STEPS_PER_CHECKPOINT == 0) {
                work.checkpoint();
            }
            int rank = up ? count - 1 - step : step;
            double factor = switch (correction) {
                case NONE -> 1;
                case BONFERRONI -> count;
                case HOLM -> count - rank;
                case BENJAMINI_HOCHBERG -> count / (rank + 1.0);
            };
            double value = Math.min(1, factor * raw[order[rank]]);
            running = up ? Math.min(running, value) : Math.max(running, value);
            adjusted[order[rank]] = running;
        }
        return adjusted;
    }
}
