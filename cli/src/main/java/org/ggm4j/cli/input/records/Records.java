package org.ggm4j.cli.input.records;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Decision;
import org.ggm4j.cli.input.Limits;
import org.jspecify.annotations.Nullable;

/** The records of a file of any kind. */
public interface Records {
    /** Returns the next record, empty or not, which is valid until the next call; null at the end. */
    @Nullable
    Row read() throws IOException;

    /** Returns what was settled in opening the file. */
    List<Decision> decisions();

    /** Returns the separator of a text file, a space standing for any white space; 0 for other kinds. */
    default char delimiter() {
        return 0;
    }

    /** Returns whether the first record holds the names, if the kind of file settles that. */
    default @Nullable Boolean hasHeader() {
        return null;
    }

    /** Returns the column by which the file itself weights its rows. */
    default Optional<String> weight() {
        return Optional.empty();
    }

    /** Returns the next record that is neither empty nor a ruled line, and comes after line {@code skip}. */
    default @Nullable Row next(int skip) throws IOException {
        for (int empty = 0; empty < Limits.EMPTY_LINES + (long) skip; empty++) {
            Row row = read();
            if (row == null || (!row.isEmpty() && !row.isRule() && row.line > skip)) {
                return row;
            }
        }
        throw new InvalidInputException(
                "the file is over the limit of " + Limits.EMPTY_LINES + " empty lines in a row");
    }
}
