package org.ggm4j.cli.input.values;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.Column;

/** A column that --adjust holds fixed, by its place in a row. One in words has its categories numbered. */
record Covariate(int place, String name, boolean words) {
    /** So few whole numbers may be the codes of groups, and treating them so costs little if they are amounts. */
    private static final int MOST_CODES = 12;

    static List<Covariate> among(List<Column> columns) {
        return IntStream.range(0, columns.size())
                .filter(at -> columns.get(at).role() == Column.Role.COVARIATE)
                .mapToObj(at -> new Covariate(
                        at, columns.get(at).name(), !columns.get(at).numeric()))
                .toList();
    }

    Data appliedTo(Data data, double[] values, Consumer<Warning> notices) {
        long distinct = Arrays.stream(values).distinct().count();
        boolean coded = distinct <= MOST_CODES
                && 5 * distinct <= values.length
                && Arrays.stream(values).allMatch(value -> value % 1 == 0);
        if (coded && !words && distinct > 2) {
            notices.accept(Warning.of(
                            "categories",
                            "The " + distinct + " values of " + Phrases.quoted(name)
                                    + " were adjusted for as categories.")
                    .withVariables(List.of(name)));
        }
        try {
            return words || coded
                    ? data.adjustedFor(
                            Arrays.stream(values).mapToObj(String::valueOf).toList())
                    : data.adjustedFor(values);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("--adjust " + Phrases.quoted(name) + ": " + e.getMessage());
        }
    }
}
