package org.ggm4j.cli.input;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user has said about how a file is written. Whatever is null is detected. */
public record Format(
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable Charset encoding,
        @Nullable Boolean header,
        int skip,
        @Nullable String sheet,
        List<String> missing) {
    /** Nothing said. */
    public static final Format DETECTED = new Format(null, null, null, null, 0, null, List.of());
}
