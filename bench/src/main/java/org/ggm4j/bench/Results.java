package org.ggm4j.bench;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ggm4j.cli.output.EdgeList;
import org.ggm4j.cli.output.Json;

/** The rows that a benchmark measured, and the machine that it measured them on. */
final class Results {
    static final Path ROOT = Path.of(System.getProperty("bench.root", ".."));
    static final Path FOLDER = ROOT.resolve("bench/target");

    private final String name;
    private final boolean quick;
    private final List<Map<String, Object>> rows = new ArrayList<>();

    Results(String name, boolean quick) {
        this.name = name;
        this.quick = quick;
    }

    /** Adds a row of alternating column names and values. */
    void add(Object... cells) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int at = 0; at < cells.length; at += 2) {
            row.put(cells[at].toString(), cells[at + 1]);
        }
        rows.add(row);
    }

    /** Returns one column of the rows that have the given alternating names and values. */
    double[] column(String column, Object... conditions) {
        return rows.stream()
                .filter(row -> IntStream.range(0, conditions.length / 2)
                        .allMatch(at -> conditions[2 * at + 1].equals(row.get(conditions[2 * at].toString()))))
                .mapToDouble(row -> row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }

    /** Returns the mean of {@link #column}, or NaN if there are no such rows. */
    double mean(String column, Object... conditions) {
        return Arrays.stream(column(column, conditions)).average().orElse(Double.NaN);
    }

    void save() throws IOException {
        Files.createDirectories(FOLDER);
        List<String> columns =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        try (CsvWriter csv = EdgeList.csv(Files.newBufferedWriter(FOLDER.resolve(name + ".csv")))) {
            csv.writeRecord(columns);
            rows.forEach(row -> csv.writeRecord(columns.stream()
                    .map(column -> row.getOrDefault(column, "").toString())
                    .toList()));
        }
        Map<String, Object> machine = Machine.describe();
        try (Writer out = Files.newBufferedWriter(FOLDER.resolve(name + ".json"))) {
            Json.write(new TreeMap<>(Map.of("machine", machine, "quick", quick, "rows", rows)), true, out);
        }
        System.out.println("\n" + machine + "\nWrote " + FOLDER.resolve(name + ".csv") + " and .json");
    }
}
