package org.ggm4j.solver.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Remedy;
import org.ggm4j.internal.Covariate;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.Treatment;
import org.ggm4j.solver.internal.covariance.Standardised;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.preparation.correlation.Frame;
import org.ggm4j.solver.internal.preparation.correlation.NormalScores;
import org.ggm4j.solver.internal.runtime.Phrases;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * Tables of counts or shares, in which only the proportions within a row mean anything.
 *
 * <p>A row's depth adds the same to every logarithm, so it is taken out with the row's mean. That fails for zeros, which stay where
 * they are at any depth. In a table with many of them each variable gets its own regression on the depth instead.
 */
final class Counts {
    /** No variable may count for more in a row's centre than one with this share of the mean variance. */
    private static final double LEAST_VARIANCE = 0.2;
    /** Two variables with more zeros than this share begin to look related. */
    private static final double MANY_ZEROS = 0.05;
    /** No slope on the depth counts as less than this share of the mean one. */
    private static final double LEAST_SLOPE = 0.3;

    /** A variable with this share of a row moves its total. */
    private static final double DOMINANT = 0.08;

    private final Observations given;
    /** The variables of each table that are not constant. */
    private final List<int[]> tables = new ArrayList<>();

    /** How much of its table's depth each variable carries. */
    private final double[] slopes;

    Counts(Observations given) {
        this.given = given;
        slopes = new double[given.variableCount()];
        for (String pattern : given.treatment().counts()) {
            Pattern names = compile(pattern);
            int[] table = IntStream.range(0, slopes.length)
                    .filter(j -> (given.names().get(j).equals(pattern)
                                    || names.matcher(given.names().get(j)).matches())
                            && !Observations.isConstant(given.columns()[j]))
                    .toArray();
            if (table.length < 3) {
                throw new InvalidInputException("log-ratios need at least 3 variables, but "
                        + (pattern.equals(Treatment.EVERY_VARIABLE)
                                ? "there are " + table.length
                                : "\"" + pattern + "\" matches " + table.length + " of "
                                        + Phrases.listed(given.names())));
            }
            for (int j : table) {
                if (slopes[j] != 0) {
                    throw new InvalidInputException("\"" + given.names().get(j) + "\" is in two tables of counts");
                }
                slopes[j] = 1;
            }
            tables.add(table);
        }
    }

    private static Pattern compile(String pattern) {
        return Pattern.compile(
                pattern.codePoints()
                        .mapToObj(c -> c == '*'
                                ? ".*"
                                : c == '?' ? "." : c == ',' ? "|" : Pattern.quote(Character.toString(c)))
                        .collect(Collectors.joining()),
                Pattern.DOTALL);
    }

    List<int[]> tables() {
        return tables;
    }

    private boolean isSparse(int[] table) {
        return Arrays.stream(table).filter(this::hasManyZeros).limit(2).count() > 1;
    }

    private boolean hasManyZeros(int j) {
        return Arrays.stream(given.columns()[j]).filter(value -> value == 0).count() > MANY_ZEROS * given.rowCount();
    }

    boolean hasManyZeros() {
        return tables.stream().anyMatch(this::isSparse);
    }

    /** Takes log(x + 1), less its row's mean in a table with few zeros. Shares, which are not whole, are first turned into counts. */
    Frame takeLogarithms(Frame frame, Work work) {
        double[][] columns = frame.columns().clone();
        for (int[] table : tables) {
            double[] units = units(table);
            work.forEach(table.length, (at, worker) -> {
                double[] given = columns[table[at]];
                columns[table[at]] = IntStream.range(0, units.length)
                        .mapToDouble(i -> Math.log(given[i] / units[i] + 1))
                        .toArray();
            });
            if (!isSparse(table)) {
                centre(columns, table, j -> 1);
            }
        }
        return frame.with(columns);
    }

    /** Returns what one count is worth in each row. Among many zeros, the least share that was seen in a row tells how deeply it was counted. */
    private double[] units(int[] table) {
        double[] least = new double[given.rowCount()];
        Arrays.fill(least, Double.MAX_VALUE);
        boolean whole = true;
        for (int j : table) {
            for (int i = 0; i < given.rowCount(); i++) {
                double value = given.columns()[j][i];
                if (value < 0) {
                    throw new InvalidInputException(
                            "counts cannot be negative, but \"" + given.names().get(j) + "\" is " + value + " in row "
                                    + (i + 1),
                            List.of(Remedy.COUNTS_IN));
                }
                least[i] = value > 0 ? Math.min(least[i], value) : least[i];
                whole &= !(value % 1 > 0);
            }
        }
        if (whole || !isSparse(table)) {
            Arrays.fill(least, whole ? 1 : Arrays.stream(least).min().orElse(1));
        }
        return least;
    }

    /** Leaves of each variable in a table with many zeros what a cubic in the row's depth does not explain. */
    Frame removeDepth(Frame frame, Work work) {
        double[][] columns = frame.columns().clone();
        List<Covariate> depths = new ArrayList<>();
        for (int[] table : tables.stream().filter(this::isSparse).toList()) {
            Standardised unit = Standardised.of(
                    Arrays.stream(table).mapToObj(j -> columns[j]).toArray(double[][]::new), work);
            double[] depth = new double[frame.rows().rowCount()];
            Arrays.stream(unit.columns()).forEach(column -> Kernels.addScaled(1, column, 0, depth, depth.length));
            double[] scaled = Standardised.of(new double[][] {depth}, work).columns()[0];
            double[] loadings = Arrays.stream(unit.columns())
                    .mapToDouble(column -> Kernels.dot(column, scaled, scaled.length))
                    .toArray();
            double least = LEAST_SLOPE * Arrays.stream(loadings).average().orElse(1) + 1e-9;
            double[] scores = NormalScores.ofAlone(depth, null, work::checkpoint);
            List<Covariate> powers = Stream.of(
                            scaled,
                            Arrays.stream(scores).map(d -> d * d).toArray(),
                            Arrays.stream(scores).map(d -> d * d * d).toArray())
                    .map(values -> new Covariate("", values, 0, false))
                    .toList();
            depths.add(powers.get(0));
            Adjustment.removeFrom(columns, table, powers, frame.rows(), work);
            for (int at = 0; at < table.length; at++) {
                slopes[table[at]] = Math.max(least, loadings[at]) * unit.deviations()[at];
            }
            // A variable that fills much of its row pushes the others down as it rises, which hides its true slope:
            // that of any abundant one.
            double[] steepest =
                    Arrays.stream(table).mapToDouble(j -> slopes[j]).sorted().toArray();
            double abundant = steepest[table.length - 1 - table.length / 8];
            for (int j : dominant(table)) {
                double[] column = columns[j].clone();
                Kernels.addScaled(
                        Math.min(0, slopes[j] - abundant) * Math.sqrt(scaled.length), scaled, 0, column, column.length);
                columns[j] = column;
                slopes[j] = Math.max(slopes[j], abundant);
            }
        }
        Frame level = frame.with(columns);
        for (Covariate depth : depths) {
            level = Strata.measured(level, depth, work);
        }
        return level;
    }

    private int[] dominant(int[] table) {
        double[] totals = IntStream.range(0, given.rowCount())
                .mapToDouble(i -> Arrays.stream(table)
                        .mapToDouble(j -> given.columns()[j][i])
                        .filter(Double::isFinite)
                        .sum())
                .toArray();
        return Arrays.stream(table)
                .filter(j -> IntStream.range(0, totals.length)
                                        .mapToDouble(i -> given.columns()[j][i] / totals[i])
                                        .filter(Double::isFinite)
                                        .average()
                                        .orElse(0)
                                > DOMINANT
                        && !hasManyZeros(j))
                .toArray();
    }

    /**
     * Centres each row again, with each variable weighted by its precision, and notes the variance of that centre. For independent
     * variables this takes just that from every covariance, where plain centring takes a different amount from each.
     */
    Frame recentre(Frame frame, Work work) {
        double[] deviations = Standardised.of(frame.columns(), work).deviations();
        double[][] columns = frame.columns().clone();
        List<double[]> shared = new ArrayList<>();
        for (int[] table : tables) {
            int size = table.length;
            IntToDoubleFunction variance = j -> Math.pow(deviations[j] / slopes[j], 2);
            double mean = Arrays.stream(table).mapToDouble(variance).sum() / (size - 1);
            // The mean of these variances would be that of the few rarest variables, so there it sets no floor.
            IntToDoubleFunction alone = isSparse(table)
                    ? j -> (size - 1.0) / size / variance.applyAsDouble(j)
                    : j -> 1 / Math.max(LEAST_VARIANCE * mean, (size * variance.applyAsDouble(j) - mean) / (size - 2));
            double[] weights = Centre.weights(
                    columns,
                    table,
                    slopes,
                    Arrays.stream(table).mapToDouble(alone).toArray(),
                    work);
            IntToDoubleFunction precision = j -> weights[Arrays.binarySearch(table, j)];
            centre(columns, table, precision);
            double total = Arrays.stream(table).mapToDouble(precision).sum();
            double[] taken = new double[columns.length];
            Arrays.stream(table).forEach(j -> taken[j] = slopes[j] * slopes[j] / total);
            shared.add(taken);
        }
        return frame.with(columns).with(frame.design().withSharedVariances(shared));
    }

    /** Subtracts each row's weighted mean of the variables' departures from their own means, so that a gap does not shift it. */
    private void centre(double[][] columns, int[] table, IntToDoubleFunction weights) {
        double[] sums = new double[columns[0].length];
        double[] totals = new double[sums.length];
        for (int j : table) {
            double mean =
                    Arrays.stream(columns[j]).filter(Double::isFinite).average().orElse(0);
            double weight = weights.applyAsDouble(j);
            for (int i = 0; i < sums.length; i++) {
                if (!Double.isNaN(columns[j][i])) {
                    sums[i] += weight * (columns[j][i] - mean) / slopes[j];
                    totals[i] += weight;
                }
            }
        }
        for (int j : table) {
            double[] column = columns[j];
            columns[j] = IntStream.range(0, sums.length)
                    .mapToDouble(i -> column[i] - slopes[j] * sums[i] / totals[i])
                    .toArray();
        }
    }
}
