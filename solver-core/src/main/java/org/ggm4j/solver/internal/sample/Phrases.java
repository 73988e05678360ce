package org.ggm4j.solver.internal.sample;

import java.util.List;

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
}
