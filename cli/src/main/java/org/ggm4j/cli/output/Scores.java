package org.ggm4j.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ggm4j.Model;
import org.ggm4j.cli.input.records.Row;
import org.ggm4j.cli.input.values.NamedRows;

/** Writes a CSV line for each row: its figures under a model, or its cells with the gaps filled. */
public final class Scores implements NamedRows.Sink {
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9.,]+([eE][-+]?[0-9]+)?");

    private final Model model;
    private final boolean filling;
    private final CsvWriter csv;
    private int[] cells = new int[0];
    private int width;
    private long count;

    public Scores(Model model, boolean filling, Writer out) {
        this.model = model;
        this.filling = filling;
        csv = EdgeList.csv(out);
    }

    @Override
    public void begin(List<String> header, int[] wanted) {
        cells = wanted;
        width = header.size();
        csv.writeRecord(
                filling
                        ? header.stream().map(Scores::text).toList()
                        : List.of("line", "log_density", "distance", "observed", "most_surprising", "surprise"));
    }

    @Override
    public void accept(double[] values, Row row) {
        count++;
        csv.writeRecord(filling ? filled(values, row) : scored(values, row.line));
    }

    private List<String> scored(double[] values, long line) {
        double[] surprises = model.surprises(values);
        int worst = -1;
        int observed = 0;
        for (int j = 0; j < values.length; j++) {
            if (!Double.isNaN(values[j])) {
                observed++;
                worst = worst < 0 || Math.abs(surprises[j]) > Math.abs(surprises[worst]) ? j : worst;
            }
        }
        return worst < 0
                ? List.of(String.valueOf(line), "", "", "0", "", "")
                : List.of(
                        String.valueOf(line),
                        String.valueOf(model.logDensity(values)),
                        String.valueOf(model.squaredDistance(values)),
                        String.valueOf(observed),
                        text(model.names().get(worst)),
                        String.valueOf(surprises[worst]));
    }

    private List<String> filled(double[] values, Row row) {
        String[] out =
                IntStream.range(0, width).mapToObj(cell -> text(row.text(cell))).toArray(String[]::new);
        double[] filled = model.filled(values);
        for (int j = 0; j < cells.length; j++) {
            out[cells[j]] = BigDecimal.valueOf(filled[j]).stripTrailingZeros().toPlainString();
        }
        return List.of(out);
    }

    private static String text(String cell) {
        return cell.isEmpty() || NUMBER.matcher(cell).matches() ? cell : EdgeList.guarded(cell);
    }

    public long count() {
        return count;
    }

    public void flush() throws IOException {
        csv.flush();
    }
}
