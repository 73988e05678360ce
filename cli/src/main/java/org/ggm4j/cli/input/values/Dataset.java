package org.ggm4j.cli.input.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.ggm4j.Data;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Missing;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.layout.Labels;
import org.ggm4j.cli.input.records.Source;

/** Data that was read from a file, with the names of all the file's variables, even those that were left out. */
public record Dataset(Data data, List<String> fileNames) {
    /** Reads observations in rows. Unless {@code needsRows}, a tall table is reduced to its covariance as it is read. */
    public static Dataset ofRows(
            Source source,
            Format format,
            ColumnChoice choice,
            Missing missing,
            boolean needsRows,
            Consumer<Warning> notices) {
        return source.read(format, notices, records -> {
            Table table = new Table(records, format, choice, false, notices);
            Collector collector = new Collector(table.names, missing, needsRows, table::isLateText, notices);
            table.read(false, (values, row) -> collector.add(values, row.line));
            return new Dataset(collector.toData(), table.allNames);
        });
    }

    /** Reads variables in rows, named by the table's row names. */
    public static Dataset ofColumns(
            Source source, Format format, ColumnChoice choice, Missing missing, Consumer<Warning> notices) {
        return source.read(format, notices, records -> {
            Table table = new Table(records, format, ColumnChoice.ALL, false, notices);
            HeldTable block = HeldTable.read(table, false);
            List<String> names = Labels.distinct(block.rowNames(), notices);
            int[] kept = choice.kept(names).stream().toArray();
            Collector collector = new Collector(
                    Arrays.stream(kept).mapToObj(names::get).toList(), missing, true, j -> false, notices);
            for (int i = 0; i < block.columnNames().size(); i++) {
                int observation = i;
                collector.add(
                        Arrays.stream(kept)
                                .mapToDouble(j -> block.rows().get(j)[observation])
                                .toArray(),
                        0);
            }
            return new Dataset(collector.toData(), names);
        });
    }

    /** Reads a covariance or correlation matrix of n observations. */
    public static Dataset ofMatrix(
            Source source, Format format, ColumnChoice choice, long n, Consumer<Warning> notices) {
        return source.read(format, notices, records -> {
            SquareMatrix matrix = SquareMatrix.read(records, format, notices);
            BitSet kept = choice.kept(matrix.names());
            List<String> constant = new ArrayList<>();
            for (int j : kept.stream().filter(j -> matrix.values()[j][j] == 0).toArray()) {
                kept.clear(j);
                constant.add(matrix.names().get(j));
            }
            if (!constant.isEmpty()) {
                notices.accept(Warning.of("left-out-columns", "Left out as constant: " + Phrases.listed(constant) + ".")
                        .withVariables(constant));
            }
            List<String> names = kept.stream().mapToObj(matrix.names()::get).toList();
            return new Dataset(
                    Data.ofCovariance(matrix.among(kept.stream().toArray()), n).withNames(names), matrix.names());
        });
    }
}
