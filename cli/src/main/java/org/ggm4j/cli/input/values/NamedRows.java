package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.Column;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.layout.Layout;
import org.ggm4j.cli.input.layout.Orientation;
import org.ggm4j.cli.input.records.Records;
import org.ggm4j.cli.input.records.Row;
import org.jspecify.annotations.Nullable;

/** Streams the values of some named columns, with all the cells of their rows. Each row stands alone, so a file's weights are not passed on. */
public final class NamedRows implements Records {
    /** Receives a table. */
    public interface Sink {
        /** Takes the names of all columns, and the cell of each wanted one. */
        void begin(List<String> header, int[] cells);

        /** Takes the wanted values, in which NaN is missing. */
        void accept(double[] values, Row row);
    }

    private final Records source;
    /** The rows that the table has read but not yet passed on. */
    private final Deque<Row> pending = new ArrayDeque<>();

    private NamedRows(Records source) {
        this.source = source;
    }

    /** Reads the whole table, and returns its layout. A row that lacks all the wanted values is passed on too. */
    public static Layout read(Records records, Format format, List<String> wanted, Consumer<Warning> notices, Sink sink)
            throws IOException {
        NamedRows rows = new NamedRows(records);
        List<Warning> notes = new ArrayList<>();
        Table table = new Table(
                rows,
                format,
                Orientation.OBSERVATIONS,
                new ColumnChoice(wanted, List.of(), List.of(), null, null, Map.of(), false, "the model"),
                notes::add);
        Map<String, Integer> places = new HashMap<>();
        table.names().forEach(name -> places.put(name, places.size()));
        int[] order = wanted.stream()
                .mapToInt(name -> Optional.ofNullable(places.getOrDefault(name, places.get("'" + name)))
                        .orElseThrow(() -> new InvalidInputException(
                                "the model needs the column " + Phrases.quoted(name) + ", which has no numbers here")))
                .toArray();
        List<Column> all = table.layout().columns();
        String[] header = new String[all.stream().mapToInt(Column::cell).max().orElse(0) + 1];
        Arrays.fill(header, "");
        all.forEach(column -> header[column.cell()] = column.name());
        int[] cells =
                Arrays.stream(order).map(at -> table.columns().get(at).cell()).toArray();
        sink.begin(List.of(header), cells);
        long top = table.layout().nameLines().stream().max(Long::compare).orElse(0L);
        Set<Double> blank = new HashSet<>();
        LongConsumer passBlanksBefore = line -> {
            while (!rows.pending.isEmpty() && rows.pending.element().line < line) {
                Row row = rows.pending.remove();
                if (row.line > top
                        && row.size >= header.length
                        && !row.looksCommented()
                        && Arrays.stream(cells).allMatch(cell -> row.length(cell) == 0)) {
                    blank.add((double) row.line);
                    sink.accept(
                            Arrays.stream(cells).mapToDouble(cell -> Double.NaN).toArray(), row);
                }
            }
        };
        table.read((values, line, label) -> {
            passBlanksBefore.accept(line);
            sink.accept(Arrays.stream(order).mapToDouble(at -> values[at]).toArray(), rows.pending.remove());
        });
        passBlanksBefore.accept(Long.MAX_VALUE);
        notes.stream()
                .filter(note -> !(note.code().equals("skipped-lines")
                        && blank.contains(note.values().get("line"))))
                .forEach(notices);
        return table.layout();
    }

    @Override
    public @Nullable Row read() throws IOException {
        Row row = source.read();
        if (row != null && (row.size > 1 || !row.isEmpty())) {
            pending.add(row.copy());
        }
        return row;
    }

    @Override
    public List<Decision> decisions() {
        return source.decisions();
    }

    @Override
    public char delimiter() {
        return source.delimiter();
    }

    @Override
    public @Nullable Boolean hasHeader() {
        return source.hasHeader();
    }
}
