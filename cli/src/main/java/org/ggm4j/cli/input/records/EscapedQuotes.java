package org.ggm4j.cli.input.records;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.regex.Pattern;

/** Turns \" into "", for files that escape a quote as R's write.table and MySQL do. */
final class EscapedQuotes extends Reader {
    private final PushbackReader in;

    EscapedQuotes(Reader in) {
        this.in = new PushbackReader(in);
    }

    /** A backslash can also end a cell, as in a Windows path, but then a separator follows the quote. */
    static boolean occurIn(String sample, char delimiter) {
        return sample.contains("\\\"")
                && Pattern.compile("\\\\\"(?![\"\r\n]|" + Pattern.quote(String.valueOf(delimiter)) + ")")
                        .matcher(sample)
                        .find();
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
        int count = in.read(out, offset, length);
        for (int at = offset; at < offset + count; at++) {
            if (out[at] == '\\' && (at + 1 < offset + count ? out[at + 1] : peek()) == '"') {
                out[at] = '"';
            }
        }
        return count;
    }

    private int peek() throws IOException {
        int next = in.read();
        if (next >= 0) {
            in.unread(next);
        }
        return next;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
