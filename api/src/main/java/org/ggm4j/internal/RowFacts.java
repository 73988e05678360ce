package org.ggm4j.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of each row beside its values. It follows the rows wherever some are dropped or drawn.
 *
 * @param origins each row's index in the data as it was given; null if that is its index still
 */
@SuppressWarnings("ArrayRecordComponent")
public record RowFacts(List<Covariate> covariates, int @Nullable [] origins) implements Serializable {
    public static final RowFacts NONE = new RowFacts(List.of(), null);

    RowFacts with(Covariate covariate) {
        return new RowFacts(
                Stream.concat(covariates.stream(), Stream.of(covariate)).toList(), origins);
    }

    public RowFacts withCovariates(List<Covariate> others) {
        return new RowFacts(others, origins);
    }

    /** Returns the facts of rows that count as given, and are numbered afresh. */
    RowFacts renumbered() {
        return new RowFacts(covariates, null);
    }

    public int origin(int row) {
        return origins == null ? row : origins[row];
    }

    public RowFacts rows(int[] chosen) {
        int[] from = new int[chosen.length];
        Arrays.setAll(from, at -> origin(chosen[at]));
        return new RowFacts(
                covariates.stream().map(covariate -> covariate.rows(chosen)).toList(), from);
    }

    public static double[] pick(double[] values, int[] chosen) {
        double[] picked = new double[chosen.length];
        for (int at = 0; at < chosen.length; at++) {
            picked[at] = values[chosen[at]];
        }
        return picked;
    }
}
