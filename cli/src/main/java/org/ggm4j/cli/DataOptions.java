package org.ggm4j.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ggm4j.Correlation;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Data;
import org.ggm4j.MissingValues;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Missing;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.output.Outcome;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what kind of data a table holds, and so how its correlations are to be estimated. */
final class DataOptions {
    @Option(
            names = "--correlation",
            paramLabel = "KIND",
            description =
                    "auto: what the checks of the data call for (the default, unless --lambda, --select or a test is given); pearson; nonparanormal (npn), spearman or kendall for skew; robust for outliers and heavy tails; polychoric for ordinal answers.")
    @Nullable
    Correlation correlation;

    @Option(
            names = "--time-series",
            description = "The rows are in order of time. Finds the network within a time step.")
    boolean timeSeries;

    @Option(
            names = "--counts",
            description = "Only the proportions in a row matter, as in sequencing. Uses centred log-ratios.")
    boolean counts;

    @Option(
            names = "--adjust",
            paramLabel = "LIST",
            description = "Hold these columns fixed, such as age or batch. They may be text.")
    List<String> adjusted = new ArrayList<>();

    /** Returns whether the checks are to choose the correlation, given whether the default rule chooses the graph. */
    boolean isAutomatic(boolean defaultRule) {
        return correlation == null ? defaultRule : correlation == Correlation.AUTOMATIC;
    }

    /** Reads the table. A tall one is reduced to its covariance, unless some flag {@code needsRows}, of these or others. */
    Dataset read(
            InputOptions input,
            boolean defaultRule,
            List<String> needsRows,
            boolean resampled,
            IntFunction<CovarianceAccumulator> streams,
            Terminal terminal,
            Consumer<Warning> notices) {
        Correlation kind = kind(defaultRule);
        boolean transformed = timeSeries || counts || !adjusted.isEmpty();
        Spellings.requireFor(
                transformed,
                !input.covariance,
                "--time-series, --counts or --adjust",
                "to observations, not to a --covariance");
        Missing missing = missing(input);
        List<String> flags = Stream.concat(
                        needsRows.stream(),
                        Stream.of(
                                timeSeries ? "--time-series" : "",
                                counts ? "--counts" : "",
                                adjusted.isEmpty() ? "" : "--adjust",
                                input.missing.keepsGaps() ? "--missing " + Outcome.spelt(missing) : "",
                                kind == Correlation.PEARSON || kind == Correlation.AUTOMATIC
                                        ? ""
                                        : "--correlation " + Outcome.spelt(kind)))
                .filter(flag -> !flag.isEmpty())
                .toList();
        return treated(input.read(missing, adjusted, flags, resampled, streams, terminal, notices), input, defaultRule);
    }

    private Correlation kind(boolean defaultRule) {
        return isAutomatic(defaultRule)
                ? Correlation.AUTOMATIC
                : Objects.requireNonNullElse(correlation, Correlation.PEARSON);
    }

    /** Dropping a row of a time series would make its neighbours adjacent. */
    Missing missing(InputOptions input) {
        return timeSeries && input.missing == Missing.AUTO ? Missing.PAIRWISE : input.missing;
    }

    /** Applies these flags to what was read. */
    Dataset treated(Dataset read, InputOptions input, boolean defaultRule) {
        Data data = read.data().withCorrelation(kind(defaultRule));
        data = input.missing == Missing.EM ? data.withMissingValues(MissingValues.EM) : data;
        data = timeSeries ? data.asTimeSeries() : data;
        return read.withData(counts ? data.asCounts() : data);
    }
}
