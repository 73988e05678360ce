package org.ggm4j.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.Column;
import org.ggm4j.cli.input.layout.Orientation;
import org.ggm4j.cli.input.values.Ranges;
import org.ggm4j.cli.input.values.Table;

/** Watches a table being read, and then describes it for people. */
public final class Inspection implements Table.Sink {
    private static final int MOST_LEVELS = 9;
    private static final int MOST_SKIPPED = 30;
    private static final int WIDEST = 40;

    private final Table table;
    private final Orientation orientation;

    /** Each column's different values, until there are too many. */
    private final List<Set<Double>> levels;

    private long firstLine;
    private long lastLine;
    private long incomplete;

    public Inspection(Table table, Orientation orientation) {
        this.table = table;
        this.orientation = orientation;
        levels = Stream.<Set<Double>>generate(TreeSet::new)
                .limit(table.names().size())
                .toList();
    }

    @Override
    public void accept(double[] values, long line, String label) {
        firstLine = firstLine == 0 ? line : firstLine;
        lastLine = line;
        boolean gap = false;
        for (int j = 0; j < values.length; j++) {
            if (Double.isNaN(values[j])) {
                gap |= table.ranges().count(j) > 0 || table.columns().get(j).numeric();
            } else if (levels.get(j).size() <= MOST_LEVELS) {
                levels.get(j).add(values[j] + 0.0);
            }
        }
        incomplete += gap ? 1 : 0;
    }

    public void write(Writer out) throws IOException {
        List<List<String>> facts = new ArrayList<>();
        table.layout()
                .decisions()
                .forEach(decision -> facts.add(List.of(decision.topic(), decision.value(), decision.reason())));
        facts.add(List.of(
                "data",
                firstLine == 0 ? "none read" : "lines " + firstLine + " to " + lastLine,
                Phrases.counted(
                                table.ranges().rows(),
                                orientation == Orientation.OBSERVATIONS ? "observation" : "variable")
                        + ", " + incomplete + " with a missing value"));
        table.skipped().stream()
                .limit(MOST_SKIPPED)
                .forEach(line ->
                        facts.add(List.of("skipped", "line " + line.line(), line.reason() + ": " + line.excerpt())));
        if (table.skipped().size() > MOST_SKIPPED) {
            facts.add(List.of("skipped", "more lines", ""));
        }
        align(facts, out);
        out.write('\n');
        List<List<String>> columns =
                new ArrayList<>(List.of(List.of("column", "name", "role", "missing", "range", "levels, or why")));
        int read = 0;
        for (Column column : table.layout().columns()) {
            List<String> line = new ArrayList<>(List.of(String.valueOf(column.cell() + 1), column.name()));
            line.addAll(
                    column.isRead()
                            ? describe(column, read++)
                            : List.of(
                                    Outcome.spelt(column.role()),
                                    "",
                                    "",
                                    column.words().isEmpty() ? column.reason() : Phrases.listed(column.words())));
            columns.add(line);
        }
        align(columns, out);
        out.flush();
    }

    private List<String> describe(Column column, int j) {
        Ranges ranges = table.ranges();
        if (ranges.count(j) == 0) {
            return List.of(table.isLateText(j) ? "text" : "empty", "", "", "");
        }
        if (column.role() == Column.Role.COVARIATE && !column.numeric()) {
            return List.of(
                    "covariate", String.valueOf(ranges.rows() - ranges.count(j)), "", Phrases.listed(column.words()));
        }
        String role = column.role() == Column.Role.COVARIATE
                ? "covariate"
                : orientation == Orientation.VARIABLES
                        ? "observation"
                        : orientation == Orientation.OBSERVATIONS && ranges.low(j) == ranges.high(j)
                                ? "constant"
                                : "variable";
        String values = column.scale() != null
                ? Phrases.listed(column.scale().words())
                : levels.get(j).size() > MOST_LEVELS
                        ? ""
                        : levels.get(j).stream().map(Phrases::number).collect(Collectors.joining(", "));
        return List.of(
                role,
                String.valueOf(ranges.rows() - ranges.count(j)),
                brief(ranges.low(j)) + " to " + brief(ranges.high(j)),
                column.reason().isEmpty() ? values : column.reason());
    }

    private static String brief(double value) {
        return Double.isFinite(value) && value % 1 != 0
                ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toString()
                : Phrases.number(value);
    }

    private static void align(List<List<String>> lines, Writer out) throws IOException {
        int[] widths = IntStream.range(0, lines.get(0).size())
                .map(cell -> Math.min(
                        WIDEST,
                        lines.stream()
                                .mapToInt(line -> line.get(cell).length())
                                .max()
                                .orElse(0)))
                .toArray();
        for (List<String> line : lines) {
            out.write(IntStream.range(0, widths.length)
                            .mapToObj(cell -> line.get(cell).replaceAll("\\p{Cntrl}", " ")
                                    + " "
                                            .repeat(Math.max(
                                                    0,
                                                    widths[cell]
                                                            - line.get(cell).length())))
                            .collect(Collectors.joining("  "))
                            .stripTrailing()
                    + "\n");
        }
    }
}
