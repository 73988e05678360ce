package org.ggm4j.solver.internal.runtime;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Parts of messages. */
public final class Phrases {
    private Phrases() {}

    /** Quotes the first few names, and counts the rest. */
    public static String listed(List<String> names) {
        return listed(names, 8);
    }

    public static String listed(List<String> names, int most) {
        int shown = Math.min(most, names.size());
        return "\"" + String.join("\", \"", names.subList(0, shown)) + "\""
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    }

    static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }

    /** Gives the first few rows as people count them. */
    static String rows(List<Integer> rows) {
        StringJoiner shown = new StringJoiner(", ");
        for (int row : rows.subList(0, Math.min(5, rows.size()))) {
            shown.add(String.valueOf(row + 1));
        }
        return (rows.size() == 1 ? "row " : "rows ")
                + shown
                + (rows.size() > 5 ? " and " + (rows.size() - 5) + " more" : "");
    }

    /** Lists a few names, and goes on with the words for one or for several. */
    static String subject(List<String> names, String one, String several) {
        return listed(names, 3) + " " + (names.size() == 1 ? one : several);
    }
}
