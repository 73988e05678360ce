package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.cli.input.Limits;

/** A whole table in memory, with the names of its rows and columns. */
record HeldTable(List<double[]> rows, List<String> rowNames, List<String> columnNames) {
    static HeldTable read(Table table) throws IOException {
        List<double[]> rows = new ArrayList<>();
        List<String> rowNames = new ArrayList<>();
        table.read((values, line, label) -> {
            rows.add(values);
            rowNames.add(label);
            if (rows.size() * (8.0 * values.length + 80) > 0.75 * Limits.heldBytes()) {
                throw Limits.tooLarge(
                        "holding over " + rows.size() + " rows of " + values.length + " columns",
                        "use a smaller table");
            }
        });
        return new HeldTable(rows, rowNames, table.names());
    }

    boolean isEmpty(int column) {
        return rows.stream().allMatch(row -> Double.isNaN(row[column]));
    }

    /** Keeps some columns. The rows are replaced in place, so that no second copy is held. */
    HeldTable keepingColumns(IntPredicate wanted) {
        int[] kept = IntStream.range(0, columnNames.size()).filter(wanted).toArray();
        rows.replaceAll(row -> Collector.pick(row, kept));
        return new HeldTable(
                rows, rowNames, Arrays.stream(kept).mapToObj(columnNames::get).toList());
    }

    HeldTable keepingRows(IntPredicate wanted) {
        int[] kept = IntStream.range(0, rows.size()).filter(wanted).toArray();
        return new HeldTable(
                Arrays.stream(kept).mapToObj(rows::get).collect(Collectors.toCollection(ArrayList::new)),
                Arrays.stream(kept).mapToObj(rowNames::get).toList(),
                columnNames);
    }
}
