package org.ggm4j.cli.input.values;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.records.Row;
import org.ggm4j.cli.input.records.Source;

/** Reads the group of each variable, as a name and a label on each line. Further cells, and names that are not variables, are passed over. */
public final class GroupFile {
    private static final String UNLISTED = "(no group)";

    private GroupFile() {}

    /** Returns a label for each variable. */
    public static List<String> labels(Source source, List<String> names, Consumer<Warning> notices) {
        Set<String> known = new HashSet<>(names);
        return source.read(Format.DETECTED, notices, records -> {
            Map<String, String> labels = new HashMap<>();
            for (Row row = records.next(0); row != null; row = records.next(0)) {
                String name = PenaltyFiles.unguarded(row.text(0), known);
                String earlier = known.contains(name) && row.length(1) > 0 ? labels.put(name, row.text(1)) : null;
                if (earlier != null && !earlier.equals(row.text(1))) {
                    throw new InvalidInputException(
                            "line " + row.line + " puts " + Phrases.quoted(name) + " in a second group");
                }
            }
            if (labels.isEmpty()) {
                throw new InvalidInputException(
                        "no line has a variable's name followed by its group; the variables are "
                                + Phrases.listed(names));
            }
            List<String> absent =
                    names.stream().filter(name -> !labels.containsKey(name)).toList();
            if (!absent.isEmpty()) {
                notices.accept(Notices.ungrouped(source.label(), absent));
            }
            return names.stream()
                    .map(name -> labels.getOrDefault(name, UNLISTED))
                    .toList();
        });
    }
}
