package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.layout.Labels;

/** A matrix over named variables, as programs save it or papers print it. What neither triangle gives is NaN. */
@SuppressWarnings("ArrayRecordComponent")
record SquareMatrix(double[][] values, List<String> names, List<String> rowLabels, boolean named, boolean triangle) {
    private static final Pattern NUMERAL = Pattern.compile("\\(?(\\d+)[.)]?");
    private static final Pattern NUMBERED = Pattern.compile("(?s)\\(?\\d+[.)]\\h*(\\D.*)|\\d+\\h+(\\D.*)");
    private static final Pattern DESCRIPTIVE = Pattern.compile(
            "(?i)m|means?|median|s\\.?d\\.?|st(an)?d(ard)?\\.? ?dev\\S*|n|min|max|range|skew(ness)?|kurtosis|(cronbach.s )?(alpha|\u03b1)|omega|\u03c9|cr|ave");

    static SquareMatrix read(Table table, ColumnChoice choice, Consumer<Warning> notices) throws IOException {
        HeldTable whole = HeldTable.read(table);
        HeldTable held = withoutExtras(whole, table.layout().isNamed(), choice, notices);
        int size = held.rows().size();
        int width = held.columnNames().size();
        // A printed triangle may leave off its last column, which holds only the diagonal.
        if (width != size
                && !(width == size - 1
                        && Arrays.stream(held.rows().get(0)).skip(1).allMatch(Double::isNaN))) {
            throw new InvalidInputException("the matrix is not square: it has " + Phrases.counted(size, "row") + " and "
                    + Phrases.counted(width, "column") + " of numbers. If some are not variables, --exclude them");
        }
        boolean labelled = table.layout().labelColumn() >= 0;
        List<String> rowNames =
                held.rowNames().stream().map(SquareMatrix::unnumbered).toList();
        boolean byRows = !table.layout().isNamed()
                || (labelled
                        && (width < size
                                || (held.columnNames().stream()
                                                .allMatch(name ->
                                                        NUMERAL.matcher(name).matches())
                                        && rowNames.stream()
                                                .noneMatch(name ->
                                                        NUMERAL.matcher(name).matches()))));
        List<String> names = byRows ? Labels.distinct(rowNames, notices) : held.columnNames();
        // The rows may be in another order than the columns.
        boolean matched = !byRows && labelled && new HashSet<>(held.rowNames()).equals(new HashSet<>(names));
        double[][] values = new double[size][];
        Arrays.setAll(
                values,
                j -> held.rows()
                        .get(
                                !matched || held.rowNames().get(j).equals(names.get(j))
                                        ? j
                                        : held.rowNames().indexOf(names.get(j))));
        boolean triangle = complete(values);
        return new SquareMatrix(values, names, whole.rowNames(), table.layout().isNamed() || labelled, triangle);
    }

    private static String unnumbered(String name) {
        return NUMBERED.matcher(name).matches() ? NUMBERED.matcher(name).replaceAll("$1$2") : name;
    }

    /** Drops the empty columns that have no name, and the rows and columns of means and the like that only one side has. */
    private static HeldTable withoutExtras(
            HeldTable table, boolean named, ColumnChoice choice, Consumer<Warning> notices) {
        Set<String> rows =
                table.rowNames().stream().map(SquareMatrix::unnumbered).collect(Collectors.toSet());
        Set<String> columns = new HashSet<>(table.columnNames());
        boolean surplus = table.rows().size() != columns.size()
                || columns.stream().anyMatch(name -> !DESCRIPTIVE.matcher(name).matches() && rows.contains(name));
        Predicate<String> extra = name -> surplus
                && !(rows.contains(name) && columns.contains(name))
                && (DESCRIPTIVE.matcher(name).matches()
                        || (named
                                && !rows.contains(name)
                                && !rows.contains("")
                                && !NUMERAL.matcher(name).matches()
                                && choice.excludes(name)));
        List<String> extras = Stream.concat(table.columnNames().stream(), table.rowNames().stream())
                .filter(extra)
                .distinct()
                .toList();
        if (!extras.isEmpty()) {
            notices.accept(Notices.leftOut("no part of the matrix", extras));
        }
        HeldTable kept = table.keepingRows(i -> !extra.test(table.rowNames().get(i)));
        return kept.keepingColumns(j -> !extra.test(kept.columnNames().get(j))
                && !(kept.columnNames().get(j).matches("V\\d+")
                        && !rows.contains(kept.columnNames().get(j))
                        && kept.isEmpty(j)));
    }

    /** Fills in a blank triangle from the other, and returns whether there was one. */
    private static boolean complete(double[][] values) {
        int size = values.length;
        // An upper triangle without padding starts each of its rows at the diagonal.
        boolean unpadded = size > 1
                && IntStream.range(0, size)
                        .allMatch(j -> IntStream.range(1, values[j].length)
                                .allMatch(i -> Double.isNaN(values[j][i]) == (i >= size - j)));
        for (int j = 0; j < size; j++) {
            if (unpadded || values[j].length < size) {
                double[] row = new double[size];
                Arrays.fill(row, Double.NaN);
                System.arraycopy(
                        values[j], 0, row, unpadded ? j : 0, Math.min(values[j].length, size - (unpadded ? j : 0)));
                values[j] = row;
            }
        }
        boolean triangle = false;
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                triangle |= i != j && Double.isNaN(values[j][i]);
                values[j][i] = Double.isNaN(values[j][i]) ? values[i][j] : values[j][i];
            }
        }
        return triangle;
    }

    /** Puts 1 on the diagonal of a table of correlations where a paper has a dash, a blank or a reliability in brackets. */
    void restoreDiagonal(Consumer<Warning> notices) {
        int size = values.length;
        boolean correlations = IntStream.range(0, size)
                .allMatch(j -> Arrays.stream(values[j]).noneMatch(value -> Math.abs(value) > 1));
        if (!correlations) {
            return;
        }
        // A number in brackets has been read as an accountant's negative one.
        boolean bracketed = IntStream.range(0, size).anyMatch(j -> values[j][j] < 0);
        if (IntStream.range(0, size).noneMatch(j -> values[j][j] >= 0 && values[j][j] < 1)) {
            IntStream.range(0, size).forEach(j -> values[j][j] = 1);
            if (bracketed) {
                notices.accept(Notices.reliabilities());
            }
        } else if (triangle && IntStream.range(0, size).anyMatch(j -> values[j][j] > 0.3)) {
            notices.accept(Notices.diagonalAsVariances());
        }
    }

    double[][] among(int[] variables) {
        return Arrays.stream(variables)
                .mapToObj(j ->
                        Arrays.stream(variables).mapToDouble(i -> values[j][i]).toArray())
                .toArray(double[][]::new);
    }
}
