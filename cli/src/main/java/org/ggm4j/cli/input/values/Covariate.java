package org.ggm4j.cli.input.values;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.Column;

/** A column that --adjust holds fixed, by its place in a row. One in words has its categories numbered. */
record Covariate(int place, String name, boolean words) {

    static List<Covariate> among(List<Column> columns) {
        return IntStream.range(0, columns.size())
                .filter(at -> columns.get(at).role() == Column.Role.COVARIATE)
                .mapToObj(at -> new Covariate(
                        at, columns.get(at).name(), !columns.get(at).numeric()))
                .toList();
    }

    Data appliedTo(Data data, double[] values) {
        try {
            return words
                    ? data.adjustedFor(
                            Arrays.stream(values).mapToObj(String::valueOf).toList())
                    : data.adjustedFor(name, values);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("--adjust " + Phrases.quoted(name) + ": " + e.getMessage());
        }
    }
}
