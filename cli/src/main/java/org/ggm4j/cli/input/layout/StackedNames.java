package org.ggm4j.cli.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Makes one name for each column from a header of several lines. */
final class StackedNames {
    private StackedNames() {}

    /**
     * A name is its column's cells from the top, joined by "_", as far down as it takes to tell the column from the others. So a
     * line of units is not used, and "pre" above "mood" gives pre_mood. A line that is the same throughout adds nothing.
     */
    static List<String> join(List<List<String>> lines) {
        List<List<String>> telling = lines.stream()
                .filter(line -> line.stream().skip(1).distinct().count() > 1)
                .toList();
        if (lines.size() == 1 || telling.isEmpty()) {
            return lines.get(lines.size() - 1);
        }
        int width = lines.get(0).size();
        String[] names = new String[width];
        Arrays.fill(names, "");
        boolean[] settled = new boolean[width];
        boolean[] borrowed = new boolean[width];
        for (int at = 0; at < telling.size(); at++) {
            List<String> line = telling.get(at);
            List<String> filled = at + 1 < telling.size() ? spread(line) : line;
            Map<String, Long> inLine = counts(filled);
            Map<String, Long> written = counts(line);
            for (int cell = 0; cell < width; cell++) {
                String part = filled.get(cell);
                if (!settled[cell] && !part.isEmpty()) {
                    // A heading over merged cells can be a whole question, and is left off a name that can stand alone.
                    boolean alone = names[cell].isEmpty() || (borrowed[cell] && inLine.getOrDefault(part, 0L) == 1);
                    names[cell] = alone ? part : names[cell] + "_" + part;
                    borrowed[cell] = inLine.getOrDefault(part, 0L) > written.getOrDefault(part, 0L);
                }
            }
            Map<String, Long> sofar = counts(List.of(names));
            for (int cell = 0; cell < width; cell++) {
                settled[cell] = !names[cell].isEmpty() && sofar.getOrDefault(names[cell], 0L) == 1;
            }
        }
        return List.of(names);
    }

    /** Repeats each heading over the empty cells after it, which is how merged cells are saved. */
    private static List<String> spread(List<String> line) {
        List<String> filled = new ArrayList<>(line);
        for (int cell = 1; cell < filled.size(); cell++) {
            filled.set(cell, line.get(cell).isEmpty() ? filled.get(cell - 1) : line.get(cell));
        }
        return filled;
    }

    private static Map<String, Long> counts(List<String> cells) {
        return cells.stream().collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    }
}
