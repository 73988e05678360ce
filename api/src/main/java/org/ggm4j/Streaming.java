package org.ggm4j;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The one rule for whether a table's rows can be reduced to a {@link CovarianceAccumulator} as they are read, or have to be held. */
public final class Streaming {
    private Streaming() {}

    /** Returns whether reducing a table saves enough. With fewer rows the sums would be nearly as large as the rows themselves. */
    public static boolean pays(long rows, int variables) {
        return rows > 4L * variables;
    }

    /** Returns whether an analysis resamples the rows, by its rule for λ or by a bootstrap. */
    public static boolean drawsRows(Analysis analysis) {
        Selection rule = analysis.selection().orElse(null);
        return analysis.bootstrap().isPresent() || (rule != null && rule.resamples() > 0);
    }

    /** Returns those of an analysis's {@link Analysis#settings() settings} that a covariance matrix cannot serve. */
    public static Map<String, String> settingsThatNeedRows(Analysis analysis) {
        Map<String, String> needing = new LinkedHashMap<>(analysis.settings());
        needing.keySet()
                .removeIf(name -> !switch (name) {
                    case "select" -> analysis.selection().orElseThrow().resamples() > 0;
                    case "correlation" ->
                        analysis.correlation() != Correlation.PEARSON
                                && analysis.correlation() != Correlation.AUTOMATIC;
                    case "missing" -> analysis.missingValues() == MissingValues.EM;
                    case "time-series", "counts", "counts-in", "bootstrap" -> true;
                    default -> false;
                });
        return needing;
    }

    /** Returns whether, after these findings about a reduced table, an analysis would adopt a correlation that needs its rows. */
    public static boolean callsForRows(Analysis analysis, List<Warning> findings) {
        return analysis.correlation() == Correlation.AUTOMATIC
                && findings.stream()
                        .flatMap(finding -> finding.remedies().stream())
                        .anyMatch(Remedy::isCorrelation);
    }
}
