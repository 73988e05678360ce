package org.ggm4j.cli;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a file is written, where that is not to be detected. */
final class FormatOptions {
    enum Decimal {
        POINT,
        COMMA
    }

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "A character, tab or space. Default: detected, as are the next three.")
    @Nullable
    String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    @Nullable
    Decimal decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as UTF-8 or windows-1250.")
    @Nullable
    Charset encoding;

    @Option(names = "--header", negatable = true, description = "Whether the table has a line of names.")
    @Nullable
    Boolean header;

    @Option(names = "--no-quotes", description = "Quotes are part of the text, and enclose nothing.")
    boolean noQuotes;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The worksheet, by name or number.")
    @Nullable
    String sheet;

    @Option(names = "--skip", paramLabel = "N", description = "Ignore the first N lines.")
    int skip;

    @Option(
            names = "--na",
            paramLabel = "TEXT",
            description = "Codes for a missing value, such as -99,999. May be repeated.")
    List<String> missingSpellings = new ArrayList<>();

    @Option(
            names = "--levels",
            paramLabel = "LIST",
            description =
                    "Answers in words from lowest to highest, as in 'Never,Sometimes,Always'. Repeat it for each scale.")
    List<String> levels = new ArrayList<>();

    Format format() {
        Spellings.requireFor(skip != 0, skip > 0, "--skip", "to a positive number of lines");
        return new Format(
                delimiterCharacter(),
                decimal == null ? null : Character.valueOf(decimal == Decimal.COMMA ? ',' : '.'),
                encoding == null ? null : encoding.name(),
                header,
                !noQuotes,
                skip,
                sheet,
                missingSpellings,
                levels);
    }

    private @Nullable Character delimiterCharacter() {
        if (delimiter == null) {
            return null;
        }
        String text = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
                .getOrDefault(delimiter, delimiter);
        if (text.length() != 1 || "\"\r\n#".contains(text)) {
            throw new InvalidInputException(
                    "--delimiter must be tab, space or one character other than a quote or #, not '" + delimiter + "'");
        }
        return text.charAt(0);
    }
}
