package org.ggm4j.cli.input.records;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Limits;
import org.ggm4j.cli.input.Notices;
import org.ggm4j.cli.input.bytes.Content;
import org.ggm4j.cli.input.bytes.Decoding;
import org.jspecify.annotations.Nullable;

/** Delimited text, parsed by FastCSV. */
final class TextRecords implements Records {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_STEP = 1 << 14;
    private static final int SAMPLE_ENOUGH = 1 << 17;
    private static final int SAMPLE_MOST = 1 << 24;
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[,;\t]*(?=[\r\n])");

    private final List<Decision> decisions;
    private final Consumer<Warning> notices;
    private final char delimiter;
    private final Row row = new Row();
    private final Iterator<Row> rows;
    private long linesBefore;
    private boolean warnedOfQuotes;

    private TextRecords(
            Reader reader,
            char delimiter,
            CsvReader.CsvReaderBuilder csv,
            List<Decision> decisions,
            Consumer<Warning> notices) {
        this.delimiter = delimiter;
        this.decisions = decisions;
        this.notices = notices;
        rows = csv.fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(Limits.FIELD_CHARACTERS)
                .build(new Handler(), delimiter == ' ' ? new SpaceCollapser(reader) : reader)
                .iterator();
    }

    /** Reads the first lines of a file, which may end within quotes, to try a separator. */
    static Records trial(String sample, char delimiter, Format format) {
        return new TextRecords(
                new StringReader(sample),
                delimiter,
                quoting(format).allowUnclosedQuote(true),
                List.of(),
                warning -> {});
    }

    private static CsvReader.CsvReaderBuilder quoting(Format format) {
        // No text holds U+FFFF.
        return CsvReader.builder().quoteCharacter(format.quotes() ? '"' : '\uffff');
    }

    /** Opens text that comes after so many lines of its file. */
    static Records open(Content content, long linesBefore, Format format, Consumer<Warning> notices)
            throws IOException {
        Decoding reader = Decoding.open(
                content.stream(), format.encoding() == null ? null : Charset.forName(format.encoding()), notices);
        String sample = sample(reader);
        Matcher hint = EXCEL_HINT.matcher(sample);
        boolean hinted = hint.lookingAt();
        sample = hinted ? sample.substring(hint.end()) : sample;
        char delimiter = format.delimiter() != null
                ? format.delimiter()
                : hinted ? hint.group(1).charAt(0) : Delimiters.detect(sample, format);
        PushbackReader whole = new PushbackReader(reader, sample.length() + 1);
        whole.unread(sample.toCharArray());
        boolean escaped = format.quotes() && EscapedQuotes.occurIn(sample, delimiter);
        List<Decision> decisions = List.of(
                content.describe("delimited text"),
                Decision.of(
                        "encoding",
                        reader.charset().name(),
                        format.encoding() != null,
                        "--encoding",
                        "from its first bytes"),
                Decision.of(
                        "separator",
                        Delimiters.name(delimiter),
                        format.delimiter() != null,
                        "--delimiter",
                        hinted ? "its first line says so" : "it leaves the most numbers"));
        TextRecords records = new TextRecords(
                escaped ? new EscapedQuotes(whole) : whole,
                delimiter,
                quoting(format).allowUnclosedQuote(false),
                decisions,
                notices);
        records.linesBefore = linesBefore;
        return records;
    }

    /** Reads the first lines: many if they are short, and a few if they are very long. */
    private static String sample(Reader reader) throws IOException {
        StringBuilder sample = new StringBuilder();
        char[] chunk = new char[SAMPLE_STEP];
        int lines = 0;
        int fullLines = 0;
        int lineLength = 0;
        while (sample.length() < SAMPLE_MOST
                && lines < SAMPLE_LINES
                && (sample.length() < SAMPLE_ENOUGH || fullLines < 4)) {
            int count = reader.read(chunk);
            if (count < 0) {
                return sample.append('\n').toString();
            }
            for (int at = 0; at < count; at++) {
                if (chunk[at] != '\n' && chunk[at] != '\r') {
                    lineLength++;
                } else if (lineLength > 0) {
                    boolean comment = "#!".indexOf(chunk[at - Math.min(at, lineLength)]) >= 0;
                    lines += comment ? 0 : 1;
                    fullLines += !comment && lineLength > SAMPLE_ENOUGH / SAMPLE_LINES ? 1 : 0;
                    lineLength = 0;
                }
            }
            sample.append(chunk, 0, count);
        }
        return sample.toString();
    }

    @Override
    public @Nullable Row read() {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (CsvParseException e) {
            for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
                if (cause instanceof InvalidInputException known) {
                    throw known;
                }
            }
            boolean unclosed = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .anyMatch(cause -> String.valueOf(cause.getMessage()).contains("Unclosed"));
            throw new InvalidInputException((unclosed
                            ? "a quote that opens in the row on line " + row.line + " is never closed"
                            : "a field from line " + row.line + " on is over the limit of " + Limits.FIELD_CHARACTERS
                                    + " characters, as if a quote were never closed")
                    + ". Close it, or give --no-quotes to read quotes as text");
        }
    }

    @Override
    public char delimiter() {
        return delimiter;
    }

    @Override
    public List<Decision> decisions() {
        return decisions;
    }

    /** Two stray quotes make one cell of everything between them, which shows in its lines looking like rows. */
    private void warnIfSwallowing(int cell) {
        List<String> lines = row.text(cell).lines().skip(1).toList();
        Numbers numbers = new Numbers('.');
        // The line on which the quote opens lost its later cells to it, too.
        long swallowed = lines.isEmpty()
                ? 0
                : row.text(cell)
                        .lines()
                        .filter(line -> {
                            Row inner = new Row();
                            Arrays.stream(line.split(Pattern.quote(String.valueOf(delimiter)), -1))
                                    .forEach(inner::add);
                            long found = IntStream.range(0, inner.size)
                                    .filter(at -> numbers.kind(inner, at) == Numbers.Kind.NUMBER)
                                    .count();
                            return found >= (delimiter == ' ' ? 3 : 1) && 2 * inner.size > Math.max(2, row.size);
                        })
                        .count();
        if (swallowed > 0) {
            warnedOfQuotes = true;
            notices.accept(Notices.openQuote(row.line, cell + 1, lines.size()));
        }
    }

    private final class Handler extends AbstractBaseCsvCallbackHandler<Row> {
        /** The first cell of the row that holds a line end, or -1. */
        private int multiline;

        @Override
        protected void handleBegin(long line) {
            row.clear(linesBefore + line);
            multiline = -1;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            int from = offset;
            int to = offset + length;
            // Some programs pad before a quote, which the parser then takes for text.
            while (!quoted && from < to && buffer[from] == ' ') {
                from++;
            }
            if (!quoted && from > offset && to - from > 1 && buffer[from] == '"' && buffer[to - 1] == '"') {
                from++;
                to--;
            }
            row.add(buffer, from, to - from);
            if (quoted) {
                row.quoted++;
                for (int at = from; at < to && multiline < 0; at++) {
                    multiline = buffer[at] == '\n' || buffer[at] == '\r' ? index : -1;
                }
            }
        }

        @Override
        protected Row buildRecord() {
            if (multiline >= 0 && !warnedOfQuotes) {
                warnIfSwallowing(multiline);
            }
            return row;
        }
    }
}
