package org.ggm4j.cli.input.values;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Missing;
import org.ggm4j.cli.input.layout.Column;
import org.ggm4j.cli.input.records.Records;
import org.jspecify.annotations.Nullable;

/** A tall table that is reduced in parts, each on any machine. All take their layout from the table's first rows. */
public record Parts(Table table, Missing missing) {
    /** What some parts in a row held, apart from their sums. */
    public static final class Seen implements Serializable {
        private static final long serialVersionUID = 1L;
        private final Tally tally;
        private final Account account;
        private final List<String> unmatched;

        /** Whether a column that the first rows leave empty has something in it. Only a reading from the start can tell what it is. */
        private boolean late;

        private Seen(Tally tally, Account account, List<String> unmatched, boolean late) {
            this.tally = tally;
            this.account = account;
            this.unmatched = new ArrayList<>(unmatched);
            this.late = late;
        }

        /** Takes in the parts that follow, and returns itself. */
        public Seen followedBy(Seen later) {
            tally.add(later.tally);
            account.add(later.account);
            unmatched.retainAll(later.unmatched);
            late |= later.late;
            return this;
        }
    }

    private boolean isFilled(int column) {
        return table.columns().get(column).numeric();
    }

    /** Returns the names of the columns that are summed. */
    public List<String> names() {
        return table.columns().stream()
                .filter(Column::numeric)
                .map(Column::name)
                .toList();
    }

    /** Adds one part to the sums. The part that ends the file is given all {@code before} it, against which it tells totals from data, and returns the whole. */
    public Seen reduce(Records part, @Nullable Seen before, CovarianceAccumulator sums) throws IOException {
        Collector collector = collector(before, sums, notice -> {});
        int[] empty = IntStream.range(0, table.columns().size())
                .filter(j -> !isFilled(j))
                .toArray();
        table.readPart(part, before != null, (values, line, label) -> {
            for (int j : empty) {
                values[j] = Double.NaN;
            }
            collector.add(values, line);
        });
        boolean late = Arrays.stream(empty).anyMatch(j -> table.ranges().count(j) > 0 || table.isLateText(j));
        Seen seen = new Seen(
                collector.tally(), table.account, table.unmatchedCodes(), late || (before != null && before.late));
        if (before != null) {
            seen.unmatched.retainAll(before.unmatched);
        }
        return seen;
    }

    /** Takes the whole, with what the checks found in it. Returns nothing if the table cannot be read in parts after all. */
    public Optional<Dataset> finish(
            Seen seen, CovarianceAccumulator sums, List<Warning> findings, Consumer<Warning> notices) {
        if (seen.late) {
            return Optional.empty();
        }
        Collector collector = collector(seen, sums, notices);
        table.report(seen.unmatched);
        return Optional.of(Dataset.of(table, collector, findings));
    }

    private Collector collector(@Nullable Seen before, CovarianceAccumulator sums, Consumer<Warning> notices) {
        Collector collector = new Collector(table.names(), List.of(), missing, null, j -> false, notices);
        collector.beginStreaming(size -> sums, this::isFilled);
        if (before != null) {
            collector.tally().add(before.tally);
            table.account.add(before.account);
        }
        return collector;
    }
}
