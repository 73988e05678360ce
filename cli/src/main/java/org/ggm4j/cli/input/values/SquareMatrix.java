package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.layout.Labels;
import org.ggm4j.cli.input.records.Records;

/** A matrix over named variables. One triangle may be left blank. */
@SuppressWarnings("ArrayRecordComponent")
record SquareMatrix(double[][] values, List<String> names, boolean named) {
    static SquareMatrix read(Records records, Format format, Consumer<Warning> notices) throws IOException {
        Table table = new Table(records, format, ColumnChoice.ALL, true, notices);
        HeldTable block = HeldTable.read(table, true);
        int size = block.rows().size();
        if (block.columnNames().size() != size) {
            throw new InvalidInputException("the matrix is not square: it has " + Phrases.counted(size, "row") + " and "
                    + Phrases.counted(block.columnNames().size(), "column") + " of numbers");
        }
        boolean labelled = table.labelColumn >= 0;
        List<String> names = table.named ? block.columnNames() : Labels.distinct(block.rowNames(), notices);
        double[][] values = block.rows().toArray(new double[0][]);
        if (labelled && new HashSet<>(block.rowNames()).equals(new HashSet<>(names))) {
            // The rows may be in another order than the columns.
            Arrays.setAll(
                    values,
                    j -> block.rows()
                            .get(
                                    block.rowNames().get(j).equals(names.get(j))
                                            ? j
                                            : block.rowNames().indexOf(names.get(j))));
        }
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                values[j][i] = Double.isNaN(values[j][i]) ? values[i][j] : values[j][i];
            }
        }
        return new SquareMatrix(values, names, table.named || labelled);
    }

    double[][] among(int[] variables) {
        return Arrays.stream(variables)
                .mapToObj(j ->
                        Arrays.stream(variables).mapToDouble(i -> values[j][i]).toArray())
                .toArray(double[][]::new);
    }
}
