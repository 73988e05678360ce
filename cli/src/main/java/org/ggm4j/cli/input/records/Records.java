package org.ggm4j.cli.input.records;

import java.io.Closeable;
import java.io.IOException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Limits;
import org.jspecify.annotations.Nullable;

/** The records of a text file or a worksheet. */
public interface Records extends Closeable {
    /** Returns the next record, empty or not, which is valid until the next call; null at the end. */
    @Nullable
    Row read() throws IOException;

    /** Returns the separator of a text file, a space standing for any white space; 0 for a worksheet. */
    char delimiter();

    /** Returns the next record that is not empty and comes after line {@code skip}. */
    default @Nullable Row next(int skip) throws IOException {
        for (int empty = 0; empty < Limits.EMPTY_LINES + (long) skip; empty++) {
            Row row = read();
            if (row == null || (!row.isEmpty() && row.line > skip)) {
                return row;
            }
        }
        throw new InvalidInputException(
                "the file is over the limit of " + Limits.EMPTY_LINES + " empty lines in a row");
    }
}
