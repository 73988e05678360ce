package org.ggm4j.cli.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about how a file is written. Whatever is null is detected.
 *
 * @param missing further spellings of a missing value
 * @param levels lists of answers in words, each separated by commas and from the lowest up
 */
public record Format(
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable String encoding,
        @Nullable Boolean header,
        boolean quotes,
        int skip,
        @Nullable String sheet,
        List<String> missing,
        List<String> levels)
        implements Serializable {
    /** Nothing said. */
    public static final Format DETECTED = new Format(null, null, null, null, true, 0, null, List.of(), List.of());

    /** Returns the same format with its separator settled. */
    public Format withDelimiter(char settled) {
        return new Format(settled, decimal, encoding, header, quotes, skip, sheet, missing, levels);
    }
}
