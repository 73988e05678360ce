package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Missing;
import org.ggm4j.cli.input.records.Records;

/** A tall table that is reduced in parts, each on any machine. All take their layout from the table's first rows. */
public record Parts(Table table, Missing missing) {
    /** What one part reduces to. */
    public record Reduced(CovarianceAccumulator sums, Tally tally) {}

    private boolean isFilled(int column) {
        return table.columns().get(column).numeric();
    }

    private int[] filled() {
        return IntStream.range(0, table.columns().size()).filter(this::isFilled).toArray();
    }

    private Collector collector(Consumer<Warning> notices) {
        return new Collector(table.names(), List.of(), missing, null, table::isLateText, notices);
    }

    /** Returns the names of the columns that are summed. */
    public List<String> names() {
        return Arrays.stream(filled())
                .mapToObj(j -> table.columns().get(j).name())
                .toList();
    }

    /** Reads one part, which {@code ends} the file or not. */
    public Reduced reduce(
            Records part, boolean ends, IntFunction<CovarianceAccumulator> streams, Consumer<Warning> notices)
            throws IOException {
        Collector collector = collector(notices);
        CovarianceAccumulator sums = collector.beginStreaming(streams, this::isFilled);
        table.readPart(part, ends, (values, line, label) -> collector.add(values, line));
        return new Reduced(sums, collector.tally());
    }

    /** Takes the totals of all parts, with what the checks found in them. */
    public Dataset finish(
            Tally tally, double[][] covariance, long complete, List<Warning> findings, Consumer<Warning> notices) {
        Collector collector = collector(notices);
        collector.tally().add(tally);
        return new Dataset(
                collector.toData(filled(), covariance, complete),
                table.layout().names(),
                table.layout(),
                table.skipped(),
                new long[0],
                findings);
    }
}
