package org.ggm4j.cli.input.records;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Limits;
import org.jspecify.annotations.Nullable;

/** Delimited text, parsed by FastCSV. */
final class TextRecords implements Records {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_STEP = 1 << 14;
    private static final int SAMPLE_ENOUGH = 1 << 17;
    private static final int SAMPLE_MOST = 1 << 24;
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[,;\t]*(?=[\r\n])");

    private final Reader reader;
    private final char delimiter;
    private final Row row = new Row();
    private final Iterator<Row> rows;

    TextRecords(Reader reader, char delimiter) {
        this.reader = reader;
        this.delimiter = delimiter;
        rows = CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(Limits.FIELD_CHARACTERS)
                .build(new Handler(), delimiter == ' ' ? new SpaceCollapser(reader) : reader)
                .iterator();
    }

    static Records open(Reader reader, Format format) throws IOException {
        String sample = sample(reader);
        Matcher hint = EXCEL_HINT.matcher(sample);
        Character delimiter = format.delimiter();
        if (hint.lookingAt()) {
            delimiter = delimiter != null
                    ? delimiter
                    : Character.valueOf(hint.group(1).charAt(0));
            sample = sample.substring(hint.end());
        }
        PushbackReader whole = new PushbackReader(reader, sample.length() + 1);
        whole.unread(sample.toCharArray());
        return new TextRecords(whole, delimiter != null ? delimiter : Delimiters.detect(sample, format.skip()));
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
                    lines += chunk[at - Math.min(at, lineLength)] == '#' ? 0 : 1;
                    fullLines += lineLength > SAMPLE_ENOUGH / SAMPLE_LINES ? 1 : 0;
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
            throw new InvalidInputException("a field from line " + row.line + " on is over the limit of "
                    + Limits.FIELD_CHARACTERS + " characters; look for a quote that is never closed");
        }
    }

    @Override
    public char delimiter() {
        return delimiter;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private final class Handler extends AbstractBaseCsvCallbackHandler<Row> {
        @Override
        protected void handleBegin(long line) {
            row.clear(line);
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
        }

        @Override
        protected Row buildRecord() {
            return row;
        }
    }
}
