package org.ggm4j.cli.input.values;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.Phrases;

/** The count, range, mean and spread of each column so far, and the values that look like codes for a missing one. */
public final class Ranges implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final Pattern CODE =
            Pattern.compile("-[1-9]|-?(9+(\\.9+)?|9+[5-8]|7{2,}|8{2,}|6{3,})|-32768|-?\\d(\\.\\d+)?E(3\\d|\\d{3})");

    private final long[] counts;
    private final double[] origins;
    private final double[] sums;
    private final double[] squares;

    /** The range of the values that do not look like codes. */
    private final double[] lows;

    private final double[] highs;

    /** By column, how often each code came outside that range. */
    private final Map<Integer, Map<Double, Long>> codes = new TreeMap<>();

    private long rows;

    Ranges(int width) {
        counts = new long[width];
        origins = new double[width];
        sums = new double[width];
        squares = new double[width];
        lows = new double[width];
        highs = new double[width];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    }

    void add(double[] row) {
        rows++;
        for (int j = 0; j < row.length; j++) {
            double value = row[j];
            if (!(value >= lows[j] && value <= highs[j])) {
                if (Double.isNaN(value)) {
                    continue;
                }
                extend(j, value);
            }
            double shifted = value - origins[j];
            counts[j]++;
            sums[j] += shifted;
            squares[j] += shifted * shifted;
        }
    }

    /** Adds the ranges of other rows. */
    void add(Ranges other) {
        rows += other.rows;
        for (int j = 0; j < counts.length; j++) {
            origins[j] = counts[j] == 0 ? other.origins[j] : origins[j];
            double shift = other.origins[j] - origins[j];
            squares[j] += other.squares[j] + shift * (2 * other.sums[j] + shift * (double) other.counts[j]);
            sums[j] += other.sums[j] + shift * (double) other.counts[j];
            counts[j] += other.counts[j];
            lows[j] = Math.min(lows[j], other.lows[j]);
            highs[j] = Math.max(highs[j], other.highs[j]);
        }
        other.codes.forEach((j, seen) -> seen.forEach((code, count) ->
                codes.computeIfAbsent(j, column -> new TreeMap<>()).merge(code, count, Long::sum)));
    }

    private void extend(int j, double value) {
        origins[j] = counts[j] == 0 ? value : origins[j];
        if (isCode(value)) {
            codes.computeIfAbsent(j, column -> new TreeMap<>()).merge(value, 1L, Long::sum);
        } else {
            lows[j] = Math.min(lows[j], value);
            highs[j] = Math.max(highs[j], value);
        }
    }

    private static boolean isCode(double value) {
        // This spares most values the pattern.
        double size = Math.abs(value);
        return (value == Math.rint(value) ? value < 0 || value >= 9 : size - 10 * Math.floor(size / 10) > 9.89)
                && CODE.matcher(Phrases.number(value)).matches();
    }

    public long rows() {
        return rows;
    }

    public long count(int j) {
        return counts[j];
    }

    public double low(int j) {
        return codes.getOrDefault(j, Map.of()).keySet().stream().reduce(lows[j], Math::min);
    }

    public double high(int j) {
        return codes.getOrDefault(j, Map.of()).keySet().stream().reduce(highs[j], Math::max);
    }

    double mean(int j) {
        return origins[j] + sums[j] / (double) counts[j];
    }

    double deviation(int j) {
        return Math.sqrt(Math.max(0, squares[j] - sums[j] * sums[j] / (double) counts[j]) / (double) (counts[j] - 1));
    }

    /**
     * Returns a note on the {@code used} columns with a value that a sample of the rows is likely to miss, though it matters. A value z deviations out
     * moves a correlation by up to z²/n, against the 1/√n of chance, and a Gaussian column stays within 7.
     */
    Optional<Warning> farValues(List<String> names, Set<String> used) {
        List<String> far = IntStream.range(0, counts.length)
                .filter(j -> used.contains(names.get(j))
                        && Math.max(high(j) - mean(j), mean(j) - low(j))
                                > Math.max(7, Math.pow((double) counts[j], 0.25)) * deviation(j))
                .mapToObj(names::get)
                .toList();
        return far.isEmpty() ? Optional.empty() : Optional.of(Notices.farValues(far));
    }

    /** Returns a note on the codes that lie far outside the other values of their columns, if there are any. */
    Optional<Warning> suspectedCodes(List<String> names) {
        Set<Double> suspects = new TreeSet<>();
        List<String> columns = new ArrayList<>();
        codes.forEach((j, seen) -> {
            List<Double> far =
                    seen.keySet().stream().filter(code -> isFar(j, code, seen)).toList();
            suspects.addAll(far);
            if (!far.isEmpty()) {
                columns.add(names.get(j));
            }
        });

        return suspects.isEmpty()
                ? Optional.empty()
                : Optional.of(Notices.missingCodes(
                        columns, suspects.stream().limit(6).map(Phrases::number).toList()));
    }

    private boolean isFar(int j, double code, Map<Double, Long> seen) {
        // Small whole numbers are often both, so those next to the range belong to it.
        double low = lows[j];
        while (seen.containsKey(low - 1) && (low != 0 || seen.containsKey(-2.0) || highs[j] <= 3)) {
            low--;
        }
        double range = highs[j] - low;
        double distance = Math.max(low - code, code - highs[j]);
        boolean repeated = seen.getOrDefault(code, 0L) > 1;
        return range > 0
                && counts[j] >= 8
                && (distance > (repeated ? 0.99 : Math.abs(code) > 90 ? 2 : 5) * range
                        || (repeated && code < 0 && low >= 0));
    }
}
