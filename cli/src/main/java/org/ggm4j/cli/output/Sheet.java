package org.ggm4j.cli.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of results, whose cells are text or numbers. */
public record Sheet(List<String> header, List<List<Object>> rows) {
    /** Puts the sheets of some groups one under the other, with the group in a last column. There must be at least one. */
    static Sheet stacked(Map<String, Sheet> groups) {
        List<List<Object>> rows = new ArrayList<>();
        groups.forEach((group, sheet) -> sheet.rows()
                .forEach(row ->
                        rows.add(Stream.concat(row.stream(), Stream.of(group)).toList())));
        return new Sheet(
                Stream.concat(groups.values().iterator().next().header().stream(), Stream.of("group"))
                        .toList(),
                rows);
    }

    /** Returns each row as its cells by name, for JSON. */
    List<Map<String, Object>> records() {
        return rows.stream()
                .map(row -> {
                    Map<String, Object> record = new LinkedHashMap<>();
                    IntStream.range(0, header.size()).forEach(at -> record.put(header.get(at), row.get(at)));
                    return record;
                })
                .toList();
    }

    /** Writes CSV, in which a number that is undefined is an empty cell. */
    public void write(Writer out) throws IOException {
        CsvWriter csv = EdgeList.csv(out);
        csv.writeRecord(header.stream().map(EdgeList::guarded).toList());
        for (List<Object> row : rows) {
            String[] cells = new String[row.size()];
            Arrays.setAll(cells, at -> text(row.get(at)));
            csv.writeRecord(cells);
        }
        csv.flush();
    }

    private static String text(Object cell) {
        if (cell instanceof Double number) {
            // Jackson has the faster conversion that the JDK took up only in version 19.
            return number.isNaN() ? "" : NumberOutput.toString(number, true);
        }
        return cell instanceof String text ? EdgeList.guarded(text) : cell.toString();
    }
}
