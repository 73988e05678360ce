package org.ggm4j.solver.internal.preparation;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ggm4j.Analysis;
import org.ggm4j.Correlation;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Remedy;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;

/** Refuses, by name, what is known of the rows but could not be honoured beside the other choices. */
final class Combinations {
    private Combinations() {}

    static void check(Analysis analysis, Observations rows) {
        RowFacts facts = rows.facts();
        if (!analysis.isTimeSeries() && (facts.has(RowFacts.Kind.DAY) || facts.has(RowFacts.Kind.STEP))) {
            throw new InvalidInputException(
                    "days and steps say which rows follow each other, which only a time series uses",
                    List.of(Remedy.TIME_SERIES));
        }
        if (facts.weights() != null) {
            boolean counted = facts.has(RowFacts.Kind.FREQUENCY);
            refuse(counted && facts.has(RowFacts.Kind.WEIGHT), "frequencies", "multiply them into one weight");
            refuse(analysis.isTimeSeries(), "a time series", "a lag joins two rows, which have two weights");
            refuse(!analysis.countTables().isEmpty(), "counts", "their correction for the totals takes all rows alike");
            refuse(rows.isIncomplete(), "gaps", "drop the incomplete rows");
            refuse(
                    !EnumSet.of(Correlation.AUTOMATIC, Correlation.PEARSON, Correlation.NONPARANORMAL)
                            .contains(analysis.correlation()),
                    "the " + analysis.correlation().name().toLowerCase(Locale.ROOT) + " correlation",
                    "use Pearson's or the nonparanormal one");
            refuse(
                    counted && analysis.isResampling(),
                    "resampling when they are frequencies",
                    "repeat the rows instead");
        }
    }

    private static void refuse(boolean applies, String what, String why) {
        if (applies) {
            throw new InvalidInputException("weights cannot be combined with " + what + ": " + why);
        }
    }

    /** Returns the rows that have some weight. */
    static Observations weighing(Observations rows) {
        double[] weights = rows.facts().weights();
        if (weights == null) {
            return rows;
        }
        int[] kept =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        if (kept.length < 3) {
            throw new InvalidInputException("only " + kept.length + " rows have a weight above 0");
        }
        return kept.length == weights.length ? rows : rows.rows(kept);
    }
}
