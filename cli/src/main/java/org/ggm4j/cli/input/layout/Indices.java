package org.ggm4j.cli.input.layout;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.ggm4j.cli.input.Phrases;

/** Recognises a column of numbers that labels the rows, such as an id, a period or a counter. */
final class Indices {
    /** What a column is, or with the role VALUES what it may be. */
    record Verdict(Column.Role role, String reason) {}

    private static final Pattern INDEX_NAME = Pattern.compile(
            "(?i:unnamed: ?0.*|\\.\\.\\.1|_*index_*|idx|rows?[._ ]?(names?|num(ber)?|id)?|obs|#|no\\.|nr\\.?|(.*[._ -])?id)|.*[a-z]I[dD]");
    private static final Pattern DATE_NAME = Pattern.compile("(?i:(.*[._ -])?(date|datetime|timestamp))");
    private static final Pattern TIME_NAME =
            Pattern.compile("(?i:day|time|when|datum|month|period|.*[._ -](at|on|day|time))");

    /** Names that can also be those of variables, so that the values have to agree. */
    private static final Pattern UNIT_NAME = Pattern.compile(
            "(?i)(participant|subject|subj|respondent|patient|person|pid|uid|case|record|sample|key|seqn|serial)[._ ]?(id|no\\.?|nr|num(ber)?|code|#)?");

    private static final Pattern CLOCK_NAME = Pattern.compile(
            "(?i)(t|time|(time)?_?step|frame|iter(ation)?|epoch|cycle|tick|trial|run|scan|period|year|quarter|month|week|day|hour)(s|[._ ]?\\W.*|_.*)?");
    private static final Pattern CALENDAR = Pattern.compile("(18|19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])?");

    /** A shorter run of 1, 2, 3 may well be data. */
    private static final int SHORTEST_RUN = 8;

    /** Labels stand at either end of a wide table, and trying every name in between would take longer than reading it. */
    static final int FURTHEST_IN = 500;

    private Indices() {}

    /** Judges a column by its name and its first values. Only a {@code leading} one is judged on its values alone. */
    static Optional<Verdict> judge(String name, Supplier<double[]> column, boolean leading) {
        if (DATE_NAME.matcher(name).matches()) {
            return verdict(Column.Role.DATE, "its name says so");
        }
        boolean time = TIME_NAME.matcher(name).matches();
        boolean clock = CLOCK_NAME.matcher(name).matches();
        boolean unit = UNIT_NAME.matcher(name).matches();
        boolean index = INDEX_NAME.matcher(name).matches();
        if (!(leading || time || clock || unit || index)) {
            return Optional.empty();
        }
        double[] values = column.get();
        boolean whole = Arrays.stream(values).allMatch(value -> value % 1 == 0);
        boolean enough = values.length >= SHORTEST_RUN;
        boolean sorted = enough
                && (steps(values, step -> step >= 0) || steps(values, step -> step <= 0))
                && values[0] != values[values.length - 1];
        if (time && Arrays.stream(values).allMatch(days -> days > 25_000 && days < 60_000)) {
            return verdict(Column.Role.DATE, "its name and a spreadsheet's count of days");
        }
        if (!whole && !sorted) {
            return Optional.empty();
        }
        boolean distinct = enough && Arrays.stream(values).distinct().count() == values.length;
        double stride = enough ? (values[values.length - 1] - values[0]) / (values.length - 1) : 0;
        boolean even = sorted && steps(values, step -> Math.abs(step - stride) <= 0.02 * Math.abs(stride));
        if ((time || clock || sorted)
                && Arrays.stream(values)
                        .allMatch(
                                value -> CALENDAR.matcher(Phrases.number(value)).matches())) {
            return verdict(Column.Role.DATE, "years and months written as one number");
        }
        if (whole
                && (index
                        || (unit
                                && (distinct
                                        || (sorted
                                                && Arrays.stream(values)
                                                                .distinct()
                                                                .count()
                                                        >= 5))))) {
            return verdict(Column.Role.INDEX, "whole numbers under the name of an id");
        }
        // R reads its own row names back as X, with gaps where rows were dropped.
        if ((even && (clock || (whole && stride == 1))) || (name.equals("X") && whole && sorted && distinct)) {
            return verdict(Column.Role.INDEX, "it counts the rows");
        }
        if (even || (sorted && (clock || (whole && distinct)))) {
            return verdict(Column.Role.VALUES, "it runs in order, as an id or a time would");
        }
        return unit && whole && Arrays.stream(values).distinct().count() > 10
                ? verdict(Column.Role.VALUES, "it has the name of an id")
                : Optional.empty();
    }

    private static Optional<Verdict> verdict(Column.Role role, String reason) {
        return Optional.of(new Verdict(role, reason));
    }

    private static boolean steps(double[] values, DoublePredicate test) {
        int at = 1;
        while (at < values.length && test.test(values[at] - values[at - 1])) {
            at++;
        }
        return at >= values.length;
    }
}
