package org.ggm4j.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ggm4j.Correlation;
import org.ggm4j.MissingValues;
import org.jspecify.annotations.Nullable;

/**
 * The choices about the way from rows to S. An analysis makes them, and data may carry some of its own.
 *
 * @param correlation null while it has not been chosen
 * @param missing the same
 * @param counts a pattern of names for each table of counts
 */
public record Treatment(
        @Nullable Correlation correlation, @Nullable MissingValues missing, boolean timeSeries, List<String> counts)
        implements Serializable {
    public static final Treatment NONE = new Treatment(null, null, false, List.of());
    public static final String EVERY_VARIABLE = "*";

    public Treatment withCorrelation(Correlation chosen) {
        return new Treatment(Objects.requireNonNull(chosen), missing, timeSeries, counts);
    }

    public Treatment withMissing(MissingValues how) {
        return new Treatment(correlation, Objects.requireNonNull(how), timeSeries, counts);
    }

    public Treatment asTimeSeries() {
        return new Treatment(correlation, missing, true, counts);
    }

    public Treatment withCountsIn(String pattern) {
        return new Treatment(
                correlation,
                missing,
                timeSeries,
                Stream.concat(counts.stream(), Stream.of(Objects.requireNonNull(pattern)))
                        .distinct()
                        .toList());
    }

    /** Returns these choices, with the others' where these are open. */
    public Treatment over(Treatment others) {
        return new Treatment(
                correlation != null ? correlation : others.correlation,
                missing != null ? missing : others.missing,
                timeSeries || others.timeSeries,
                counts.isEmpty() ? others.counts : counts);
    }
}
