package org.ggm4j.internal;

import java.io.Serializable;
import java.util.List;
import org.ggm4j.Correlation;
import org.ggm4j.MissingValues;
import org.jspecify.annotations.Nullable;

/**
 * What is to be done with observations on their way to S.
 *
 * @param correlation null if the user has not chosen one
 * @param covariates a column for each, with categories as indicators
 */
public record Treatment(
        @Nullable Correlation correlation,
        MissingValues missing,
        boolean timeSeries,
        boolean counts,
        List<double[]> covariates)
        implements Serializable {
    static final Treatment NONE = new Treatment(null, MissingValues.PAIRWISE, false, false, List.of());

    Treatment with(Correlation chosen) {
        return new Treatment(chosen, missing, timeSeries, counts, covariates);
    }

    Treatment with(MissingValues how) {
        return new Treatment(correlation, how, timeSeries, counts, covariates);
    }

    Treatment with(boolean series, boolean ratios) {
        return new Treatment(correlation, missing, series, ratios, covariates);
    }

    Treatment with(List<double[]> columns) {
        return new Treatment(correlation, missing, timeSeries, counts, columns);
    }
}
