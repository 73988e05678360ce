package org.ggm4j.cli.input.layout;

import java.io.Serializable;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.records.Row;

/** A line that is not data, with the start of its text. */
public record SkippedLine(long line, String reason, String excerpt) implements Serializable {
    public static SkippedLine of(Row row, String reason) {
        return new SkippedLine(row.line, reason, Phrases.quoted(row.excerpt()));
    }
}
