package org.ggm4j.solver.internal.preparation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;

/**
 * The rows of a time series that follow another, in order of person, day and step.
 *
 * @param earlier the row that each of them follows
 */
@SuppressWarnings("ArrayRecordComponent")
record Sequence(int[] later, int[] earlier) {
    static Sequence of(Observations rows) {
        RowFacts facts = rows.facts();
        double[] steps = facts.numbers().get(RowFacts.Kind.STEP);
        IntStream.Builder later = IntStream.builder();
        IntStream.Builder earlier = IntStream.builder();
        for (int[] own : facts.has(RowFacts.Kind.PERSON)
                ? facts.people()
                : List.of(IntStream.range(0, rows.rowCount()).toArray())) {
            int[] order = steps == null ? own : byDayAndStep(own, facts, steps);
            for (int at = 1; at < order.length; at++) {
                double gap = steps == null ? 1 : steps[order[at]] - steps[order[at - 1]];
                if (facts.label(RowFacts.Kind.DAY, order[at]).equals(facts.label(RowFacts.Kind.DAY, order[at - 1]))) {
                    if (gap == 0) {
                        throw new InvalidInputException(
                                "rows " + (facts.origin(order[at - 1]) + 1) + " and " + (facts.origin(order[at]) + 1)
                                        + " have the same time. If the steps start again for each person or day, name those too");
                    }
                    if (gap == 1) {
                        later.add(order[at]);
                        earlier.add(order[at - 1]);
                    }
                }
            }
        }
        return new Sequence(later.build().toArray(), earlier.build().toArray());
    }

    private static int[] byDayAndStep(int[] own, RowFacts facts, double[] steps) {
        Map<String, Integer> days = new HashMap<>();
        Arrays.stream(own).forEach(row -> days.putIfAbsent(facts.label(RowFacts.Kind.DAY, row), days.size()));
        return Arrays.stream(own)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(
                                row -> days.getOrDefault(facts.label(RowFacts.Kind.DAY, row), 0))
                        .thenComparingDouble(row -> steps[row]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns whether a column only rises by about 1, or falls back to its start, as a count of days or prompts does. */
    static boolean isCounter(double[] column) {
        double least = Arrays.stream(column).min().orElse(0);
        int rises = 0;
        int falls = 0;
        int strays = 0;
        for (int t = 1; t < column.length; t++) {
            double change = column[t] - column[t - 1];
            if (change % 1 != 0) {
                return false;
            }
            rises += change == 1 ? 1 : 0;
            falls += change < 0 ? 1 : 0;
            strays += change > 1 || change == -1 || (change < 0 && column[t] > least + 1) ? 1 : 0;
        }
        return rises >= 4 && rises >= 1.5 * falls && 3 * strays <= rises;
    }
}
