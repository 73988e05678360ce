package org.ggm4j.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;

/** Observations, stored by variable. NaN marks a missing value. */
public final class Observations implements Data {
    private static final int TRANSPOSE_BLOCK = 64;

    private final double[][] columns;
    private final boolean incomplete;
    private final List<String> names;
    private final Correlation correlation;

    private Observations(double[][] columns, boolean incomplete, List<String> names, Correlation correlation) {
        this.columns = columns;
        this.incomplete = incomplete;
        this.names = names;
        this.correlation = correlation;
    }

    public static Observations ofRows(double[][] rows, boolean allowMissing) {
        int n = rows.length;
        int p = n == 0 ? 0 : rows[0].length;
        Checks.shape(n, p);
        for (int i = 0; i < n; i++) {
            Checks.rowLength(rows[i], i, p);
        }
        double[][] columns = new double[p][n];
        for (int start = 0; start < n; start += TRANSPOSE_BLOCK) {
            int end = Math.min(n, start + TRANSPOSE_BLOCK);
            for (int j = 0; j < p; j++) {
                for (int i = start; i < end; i++) {
                    columns[j][i] = rows[i][j];
                }
            }
        }
        return checked(columns, allowMissing);
    }

    public static Observations ofFlat(double[] values, int n, int p, int rowStride, int columnStride) {
        Checks.shape(n, p);
        if (values.length != (long) n * p) {
            throw new InvalidInputException(values.length + " values do not fill " + n + " rows of " + p + " columns");
        }
        double[][] columns = new double[p][n];
        for (int j = 0; j < p; j++) {
            for (int i = 0; i < n; i++) {
                columns[j][i] = values[i * rowStride + j * columnStride];
            }
        }
        return checked(columns, false);
    }

    private static Observations checked(double[][] columns, boolean allowMissing) {
        boolean incomplete = false;
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < columns[j].length; i++) {
                double value = columns[j][i];
                if (!Double.isFinite(value)) {
                    if (!allowMissing || !Double.isNaN(value)) {
                        throw Checks.notFinite(value, i, j);
                    }
                    incomplete = true;
                }
            }
        }
        return new Observations(columns, incomplete, Names.numbered(columns.length), Correlation.PEARSON);
    }

    /** Returns the storage itself, which must not be modified. */
    public double[][] columns() {
        return columns;
    }

    public int rowCount() {
        return columns[0].length;
    }

    public boolean isIncomplete() {
        return incomplete;
    }

    public Correlation correlation() {
        return correlation;
    }

    /** Returns the given rows, which may repeat. */
    public Observations rows(int[] chosen) {
        double[][] subset = new double[columns.length][chosen.length];
        boolean missing = false;
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < chosen.length; i++) {
                subset[j][i] = columns[j][chosen[i]];
                missing |= Double.isNaN(subset[j][i]);
            }
        }
        return new Observations(subset, missing, names, correlation);
    }

    @Override
    public long observationCount() {
        return rowCount();
    }

    @Override
    public int variableCount() {
        return columns.length;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Data withNames(List<String> names) {
        return new Observations(columns, incomplete, Names.checked(names, columns.length), correlation);
    }

    @Override
    public Data withCorrelation(Correlation correlation) {
        return new Observations(columns, incomplete, names, Objects.requireNonNull(correlation));
    }

    @Override
    public Data withRepair() {
        return this;
    }

    @Override
    public Data completeRows() {
        if (!incomplete) {
            return this;
        }
        int[] complete = IntStream.range(0, rowCount())
                .filter(i -> Arrays.stream(columns).noneMatch(column -> Double.isNaN(column[i])))
                .toArray();
        Checks.shape(complete.length, columns.length);
        return rows(complete);
    }

    @Override
    public String toString() {
        return "Data[" + rowCount() + " x " + columns.length + "]";
    }

    /** Returns the mean number of rows that two variables share, and at least 2. */
    public long sharedRowCount() {
        if (!incomplete || columns.length == 1) {
            return rowCount();
        }
        int[] observed = new int[rowCount()];
        for (double[] column : columns) {
            for (int i = 0; i < column.length; i++) {
                observed[i] += Double.isNaN(column[i]) ? 0 : 1;
            }
        }
        double pairs = Arrays.stream(observed)
                .mapToDouble(count -> count * (count - 1.0))
                .sum();
        return Math.max(2, Math.round(pairs / columns.length / (columns.length - 1)));
    }
}
