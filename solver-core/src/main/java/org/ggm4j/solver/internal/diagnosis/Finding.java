package org.ggm4j.solver.internal.diagnosis;

import java.util.List;
import java.util.Locale;
import org.ggm4j.Correlation;
import org.ggm4j.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A way in which the data breaks the model.
 *
 * @param cause what was seen and why it matters, as a clause with no capital or full stop
 * @param remedy the estimate that copes with it, or null if only another question does
 * @param advice what to do, if there is no such estimate
 */
record Finding(
        String code,
        String cause,
        List<String> variables,
        List<Integer> rows,
        @Nullable Correlation remedy,
        String advice) {
    Warning toWarning() {
        String action = remedy == null
                ? advice
                : "That can invent edges and hide real ones; --correlation "
                        + remedy.name().toLowerCase(Locale.ROOT) + " allows for it.";
        return Warning.of(code, Character.toUpperCase(cause.charAt(0)) + cause.substring(1) + ". " + action)
                .withVariables(variables)
                .withRows(rows);
    }

    /** Returns whether this is no trouble to an estimate. */
    boolean isMetBy(Correlation used) {
        return remedy != null
                && (used == remedy
                        || used == Correlation.ROBUST
                        || (remedy != Correlation.ROBUST
                                && used != Correlation.PEARSON
                                && (used != Correlation.POLYCHORIC || code.equals("few-levels"))));
    }
}
