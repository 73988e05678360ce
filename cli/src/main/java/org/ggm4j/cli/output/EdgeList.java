package org.ggm4j.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.Edge;
import org.ggm4j.Graph;
import org.ggm4j.SparseMatrix;

/** Edges as CSV, strongest first. */
public final class EdgeList {
    private EdgeList() {}

    public static void write(Outcome outcome, Writer out) throws IOException {
        write(outcome.graph(), outcome.edgeFigures(), out);
    }

    public static void write(Graph graph, Writer out) throws IOException {
        write(graph, Map.of("weight", Edge::weight), out);
    }

    static void write(Graph graph, Map<String, ToDoubleFunction<Edge>> figures, Writer out) throws IOException {
        CsvWriter csv = csv(out);
        List<String> cells = new ArrayList<>(List.of("source", "target"));
        cells.addAll(figures.keySet());
        csv.writeRecord(cells);
        for (Edge edge : graph.edges()) {
            cells.clear();
            cells.add(guarded(graph.names().get(edge.source())));
            cells.add(guarded(graph.names().get(edge.target())));
            for (ToDoubleFunction<Edge> figure : figures.values()) {
                cells.add(Double.toString(figure.applyAsDouble(edge)));
            }
            csv.writeRecord(cells);
        }
        csv.flush();
    }

    /** Writes a row for each variable, with its loading on each hidden factor. */
    static void writeLoadings(double[][] loadings, List<String> names, Writer out) throws IOException {
        CsvWriter csv = csv(out);
        csv.writeRecord(Stream.concat(
                        Stream.of("variable"),
                        IntStream.rangeClosed(1, loadings[0].length).mapToObj(factor -> "factor_" + factor))
                .toList());

        for (int j = 0; j < loadings.length; j++) {
            csv.writeRecord(Stream.concat(
                            Stream.of(guarded(names.get(j))),
                            Arrays.stream(loadings[j]).mapToObj(Double::toString))
                    .toList());
        }
        csv.flush();
    }

    /** Returns a writer of the CSV that all of the command's output is in. The caller flushes it. */
    public static CsvWriter csv(Writer out) {
        return CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(new de.siegmar.fastcsv.writer.QuoteStrategy() {
                    /** A spreadsheet in another locale splits at these, and would see the rest as a cell of its own. */
                    @Override
                    public boolean quoteValue(int line, int field, String value) {
                        return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
                    }
                })
                .build(out);
    }

    /** A spreadsheet runs a cell that starts with one of these as a formula, unless an apostrophe comes first. */
    static String guarded(String name) {
        return "=+-@\t\r'".indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
    }

    /** Returns the effects one step later as source, target and weight, strongest first. */
    static List<List<Object>> lags(SparseMatrix lags, List<String> names) {
        List<List<Object>> rows = new ArrayList<>();
        lags.forEach((i, j, weight) -> rows.add(List.of(names.get(i), names.get(j), weight)));
        rows.sort(Comparator.comparingDouble(row -> -Math.abs((Double) row.get(2))));
        return rows;
    }

    static void writeLags(SparseMatrix lags, List<String> names, Writer out) throws IOException {
        CsvWriter csv = csv(out);
        csv.writeRecord("source", "target", "weight");
        lags(lags, names)
                .forEach(row -> csv.writeRecord(
                        guarded((String) row.get(0)),
                        guarded((String) row.get(1)),
                        row.get(2).toString()));
        csv.flush();
    }
}
