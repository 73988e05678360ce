package org.ggm4j.cli.input;

import java.util.List;
import java.util.stream.Collectors;

/** Wording that messages share. */
public final class Phrases {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST = 60;

    private Phrases() {}

    public static String quoted(String text) {
        return "\""
                + (text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text).replaceAll("\\p{Cntrl}", " ")
                + "\"";
    }

    public static String listed(List<String> names) {
        String shown = names.stream().limit(MOST_LISTED).map(Phrases::quoted).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? shown + " and " + (names.size() - MOST_LISTED) + " more" : shown;
    }

    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Writes a number as people do, with no ".0". */
    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
