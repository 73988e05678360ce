package org.ggm4j.solver.internal.preparation.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.preparation.correlation.Levels;
import org.ggm4j.solver.internal.runtime.Wording;

/** Finds runs of identical rows, as a feed gives when it stalls. They count one observation many times. */
final class Repeats {
    private static final double LEVEL = 0.002; // One false note in 500 clean tables.

    private Repeats() {}

    private static boolean isRepeated(int row, double[][] columns, int[] sampled) {
        int at = 0;
        while (at < sampled.length
                && Double.doubleToLongBits(columns[sampled[at]][row])
                        == Double.doubleToLongBits(columns[sampled[at]][row + 1])) {
            at++;
        }
        return at == sampled.length;
    }

    static Optional<Warning> find(Observations data, int[] sampled) {
        int n = data.rowCount();
        if (Indices.where(n - 1, i -> isRepeated(i, data.columns(), sampled)).length == 0) {
            return Optional.empty();
        }
        long[] keys = new long[n];
        for (int j : sampled) {
            double[] column = data.columns()[j];
            for (int i = 0; i < n; i++) {
                keys[i] = Long.rotateLeft(keys[i] * 0x9E3779B97F4A7C15L, 29) + Double.doubleToLongBits(column[i]);
            }
        }

        Map<Long, Integer> counts = new HashMap<>();
        Arrays.stream(keys).forEach(key -> counts.merge(key, 1, Integer::sum));
        double chance = IntStream.range(0, n)
                        .filter(i -> keys[i] == keys[(i + n / 2) % n])
                        .count()
                / (double) n;
        // Where few different rows are possible, sorting alone makes runs.
        double possible = Arrays.stream(sampled)
                .map(j -> Levels.ordinal(data.columns()[j]).length)
                .mapToDouble(levels -> Math.log(levels == 0 ? n : levels))
                .sum();
        List<Integer> repeated = new ArrayList<>();
        for (int from = 0, to = 1; from < n && possible > 2 * Math.log(n); from = to++) {
            while (to < n && keys[to] == keys[from]) {
                to++;
            }
            double elsewhere = Math.max(chance, (counts.getOrDefault(keys[from], 0) - (to - from) + 0.001) / n);
            int first = from;
            int last = to - 1;
            if (n * Math.pow(elsewhere, last - first) < LEVEL
                    && Arrays.stream(data.columns())
                            .allMatch(column -> Double.compare(column[first], column[last]) == 0)
                    && Arrays.stream(data.columns()).anyMatch(column -> !Double.isNaN(column[first]))) {
                // The copies of a row that has a frequency are meant.
                IntStream.range(from + 1, to)
                        .filter(i -> data.facts().origin(i) != data.facts().origin(i - 1))
                        .forEach(repeated::add);
            }
        }
        return repeated.size() > Math.max(2, n / 200)
                ? Optional.of(Wording.repeatedRows(
                        repeated.stream().map(data.facts()::origin).toList()))
                : Optional.empty();
    }
}
