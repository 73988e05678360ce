package org.ggm4j.cli.input.records;

import java.io.IOException;
import java.io.Reader;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Limits;

/** Turns each run of spaces and tabs between fields into one space, so that a CSV parser can read aligned columns. */
final class SpaceCollapser extends Reader {
    private final Reader in;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int limit;
    private boolean quoted;
    private boolean gap;
    private char previous = '\n';
    private int blanks;

    SpaceCollapser(Reader in) {
        this.in = in;
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
        int count = 0;
        while (count < length) {
            if (position == limit) {
                position = 0;
                limit = Math.max(0, in.read(buffer));
                if (limit == 0) {
                    return count == 0 ? -1 : count;
                }
            }
            char c = buffer[position];
            if (!quoted && (c == ' ' || c == '\t')) {
                gap = !isLineEnd(previous);
                position++;
                if (++blanks > Limits.FIELD_CHARACTERS) {
                    throw new InvalidInputException(
                            "the file is over the limit of " + Limits.FIELD_CHARACTERS + " spaces in a row");
                }
                continue;
            }
            if (gap && !isLineEnd(c)) {
                c = ' ';
            } else {
                position++;
                // A quote inside a word, as in 5", opens nothing.
                quoted = c == '"' ? !quoted && (previous == ' ' || previous == '"' || isLineEnd(previous)) : quoted;
            }
            gap = false;
            blanks = 0;
            previous = c;
            out[offset + count++] = c;
        }
        return count;
    }

    private static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r';
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
