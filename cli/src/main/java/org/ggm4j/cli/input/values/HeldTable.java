package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.cli.input.Limits;

/** A whole table in memory, with its row names and without its empty columns. */
record HeldTable(List<double[]> rows, List<String> rowNames, List<String> columnNames) {
    static HeldTable read(Table table, boolean allowInfinite) throws IOException {
        List<double[]> rows = new ArrayList<>();
        List<String> rowNames = new ArrayList<>();
        table.read(allowInfinite, (values, row) -> {
            rows.add(values);
            rowNames.add(table.labelColumn < 0 ? "" : row.text(table.labelColumn));
            if (rows.size() * (8.0 * values.length + 80) > 0.75 * Limits.heldBytes()) {
                throw Limits.tooLarge(
                        "holding over " + rows.size() + " rows of " + values.length + " columns",
                        "use a smaller table");
            }
        });
        int[] filled = IntStream.range(0, table.names.size())
                .filter(j -> rows.stream().anyMatch(row -> !Double.isNaN(row[j])))
                .toArray();
        rows.replaceAll(row -> Collector.pick(row, filled));
        return new HeldTable(
                rows, rowNames, Arrays.stream(filled).mapToObj(table.names::get).toList());
    }
}
