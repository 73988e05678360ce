package org.ggm4j.cli.input.values;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.layout.Column;

/** A column that says something about the rows, by its place in a row and the flag that names it. One in words has its categories numbered. */
record Covariate(int place, String name, boolean words, String flag, DoubleFunction<String> labels) {
    /** Finds them among some of a table's columns. */
    static List<Covariate> among(Table table, int[] places) {
        return IntStream.range(0, places.length)
                .filter(at -> table.columns().get(places[at]).role() == Column.Role.COVARIATE)
                .mapToObj(at -> {
                    Column column = table.columns().get(places[at]);
                    return new Covariate(
                            at,
                            column.name(),
                            !column.numeric(),
                            table.flag(column.name()),
                            value -> table.label(places[at], value));
                })
                .toList();
    }

    Data appliedTo(Data data, double[] values, long[] lines) {
        try {
            return switch (flag) {
                case "--id" -> data.withPeople(labelled(values));
                case "--day" -> data.withDays(labelled(values));
                case "--step" -> data.withSteps(numbers(values, lines, value -> value % 1 == 0, "a whole number"));
                case "--weights" -> data.withWeights(numbers(values, lines, value -> value >= 0, "0 or more"));
                case "--frequencies" -> data.withFrequencies(numbers(values, lines, value -> value >= 0, "0 or more"));
                default -> words ? data.adjustedFor(labelled(values)) : data.adjustedFor(name, values);
            };
        } catch (InvalidInputException e) {
            throw new InvalidInputException(flag + " " + Phrases.quoted(name) + ": " + e.getMessage());
        }
    }

    private List<String> labelled(double[] values) {
        Map<Double, String> known = new HashMap<>();
        return Arrays.stream(values)
                .mapToObj(value -> known.computeIfAbsent(value, labels::apply))
                .toList();
    }

    private double[] numbers(double[] values, long[] lines, DoublePredicate allowed, String wanted) {
        for (int i = 0; i < values.length; i++) {
            if (words || !allowed.test(values[i])) {
                throw new InvalidInputException("row " + (i + 1) + ", on line " + lines[i] + ", has "
                        + labels.apply(values[i]) + ", but must have " + wanted);
            }
        }
        return values;
    }
}
