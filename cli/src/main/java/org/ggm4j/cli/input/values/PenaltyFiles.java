package org.ggm4j.cli.input.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ggm4j.Edge;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Penalties;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.layout.Orientation;
import org.ggm4j.cli.input.records.Row;
import org.ggm4j.cli.input.records.Source;

/** Reads per-pair penalties and lists of edges, and matches them to the variables by name. */
public final class PenaltyFiles {
    private PenaltyFiles() {}

    /** Reads a matrix of weights. One with no names must have a row for each variable that is used. */
    public static Penalties weights(Source source, Dataset dataset, Consumer<Warning> notices) {
        return source.read(Format.DETECTED, notices, records -> {
            SquareMatrix matrix = SquareMatrix.read(
                    new Table(records, Format.DETECTED, Orientation.MATRIX, ColumnChoice.ALL, notices),
                    ColumnChoice.ALL,
                    notices);
            List<String> used = dataset.data().names();
            List<String> names = matrix.names();
            if (!matrix.named()) {
                names = names.size() == dataset.fileNames().size() ? dataset.fileNames() : used;
                if (names.size() != matrix.values().length) {
                    throw new InvalidInputException("the matrix has " + matrix.values().length
                            + " rows and no names, but there are " + used.size() + " variables");
                }
            }
            Map<String, Integer> positions = positions(names);
            List<String> absent =
                    used.stream().filter(name -> !positions.containsKey(name)).toList();
            if (!absent.isEmpty()) {
                throw new InvalidInputException("the matrix has no penalties for " + Phrases.listed(absent));
            }
            return Penalties.ofWeights(matrix.among(used.stream()
                    .mapToInt(name -> positions.getOrDefault(name, 0))
                    .toArray()));
        });
    }

    /** Reads two names a line, under an optional header. An edge of a variable that was left out is passed over. */
    public static List<Edge> edges(Source source, Dataset dataset, Consumer<Warning> notices) {
        Map<String, Integer> positions = positions(dataset.data().names());
        Set<String> known = new HashSet<>(dataset.fileNames());
        return source.read(Format.DETECTED, notices, records -> {
            List<Edge> edges = new ArrayList<>();
            boolean first = true;
            for (Row row = records.next(0); row != null; row = records.next(0)) {
                String one = unguarded(row.text(0), known);
                String other = unguarded(row.text(1), known);
                if (row.looksCommented() && !known.contains(one)) {
                    continue;
                }
                boolean header = first
                        && !known.contains(one)
                        && !known.contains(other)
                        && one.matches("(?i:source|from|node.*|var.*|[ai]|name.*)");
                first = false;
                if (!header && (!known.contains(one) || !known.contains(other) || one.equals(other))) {
                    throw new InvalidInputException(
                            "line " + row.line + " should name two different variables, but has "
                                    + Phrases.listed(List.of(one, other)) + "; the variables are "
                                    + Phrases.listed(dataset.data().names()));
                }
                if (positions.containsKey(one) && positions.containsKey(other)) {
                    edges.add(Edge.of(positions.get(one), positions.get(other)));
                }
            }
            return edges;
        });
    }

    /** Takes off the apostrophe with which an edge list guards a name from spreadsheets. */
    static String unguarded(String name, Set<String> known) {
        return !known.contains(name) && name.startsWith("'") ? name.substring(1) : name;
    }

    private static Map<String, Integer> positions(List<String> names) {
        Map<String, Integer> positions = new HashMap<>();
        names.forEach(name -> positions.put(name, positions.size()));
        return positions;
    }
}
