package org.ggm4j.cli.input.values;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.layout.SkippedLine;
import org.jspecify.annotations.Nullable;

/** What a reading has seen besides the values: their ranges, and the lines that were not data. The accounts of parts add up. */
final class Account implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How many skipped lines of a kind are remembered. */
    private static final int MOST_LISTED = 1000;

    final Ranges ranges;
    final List<SkippedLine> skipped = new ArrayList<>();
    private final Map<String, Long> counts = new LinkedHashMap<>();

    /** The first row that was read as data, though its heading is that of a summary. */
    private @Nullable Warning doubt;

    Account(int width) {
        ranges = new Ranges(width);
    }

    void skip(SkippedLine line) {
        if (counts.merge(line.reason(), 1L, Long::sum) <= MOST_LISTED) {
            skipped.add(line);
        }
    }

    void doubt(Warning warning) {
        doubt = doubt == null ? warning : doubt;
    }

    /** Adds the account of the rows that follow. */
    void add(Account later) {
        ranges.add(later.ranges);
        later.skipped.stream()
                .filter(line -> counts.getOrDefault(line.reason(), 0L) < MOST_LISTED)
                .forEach(skipped::add);
        later.counts.forEach((reason, count) -> counts.merge(reason, count, Long::sum));
        doubt = doubt == null ? later.doubt : doubt;
    }

    void report(Consumer<Warning> notices) {
        Optional.ofNullable(doubt).ifPresent(notices);
        counts.forEach((reason, count) -> {
            SkippedLine first = skipped.stream()
                    .filter(line -> line.reason().equals(reason))
                    .findFirst()
                    .orElseThrow();
            notices.accept(Notices.skipped(count, first.line(), first.excerpt(), reason));
        });
    }
}
