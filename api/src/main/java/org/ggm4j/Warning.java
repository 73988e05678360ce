package org.ggm4j;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that the reader of a result should know. Programs can rely on the code, which keeps its meaning in every
 * release; the message is for people, and may be reworded. Later releases may add codes.
 */
public final class Warning implements Serializable {
    private final String code;
    private final String message;
    private final List<String> variables;
    private final List<Integer> rows;

    private Warning(String code, String message, List<String> variables, List<Integer> rows) {
        this.rows = rows;
        this.code = Objects.requireNonNull(code);
        this.message = Objects.requireNonNull(message);
        this.variables = variables;
    }

    /** Returns a warning that concerns no variable in particular. */
    public static Warning of(String code, String message) {
        return new Warning(code, message, List.of(), List.of());
    }

    /** Returns the same warning about these variables. */
    public Warning withVariables(List<String> names) {
        return new Warning(code, message, List.copyOf(names), rows);
    }

    /** Returns the same warning about the rows with these indices. */
    public Warning withRows(List<Integer> indices) {
        return new Warning(code, message, variables, List.copyOf(indices));
    }

    /** Returns the kind of warning, in lower case with hyphens, such as {@code not-converged}. The manual lists them. */
    public String code() {
        return code;
    }

    /** Returns the sentences meant for people. */
    public String message() {
        return message;
    }

    /** Returns the names of all the variables concerned, of which the message may quote only the first few. */
    public List<String> variables() {
        return variables;
    }

    /** Returns the indices, from 0, of all the rows concerned. The message counts rows from 1. */
    public List<Integer> rows() {
        return rows;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning that
                && code.equals(that.code)
                && message.equals(that.message)
                && variables.equals(that.variables)
                && rows.equals(that.rows);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, message, variables, rows);
    }

    @Override
    public String toString() {
        return code + ": " + message;
    }

    /** Serves results that were implemented outside this library, and have only messages. */
    static List<Warning> uncoded(List<String> messages) {
        return messages.stream().map(message -> of("other", message)).toList();
    }
}
