package org.ggm4j.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.MissingValues;
import org.ggm4j.Warning;
import org.ggm4j.solver.Solver;
import org.ggm4j.spark.internal.Cells;
import org.ggm4j.spark.internal.Jobs;
import org.ggm4j.spark.internal.MomentTree;
import org.ggm4j.spark.internal.Parcel;
import org.jspecify.annotations.Nullable;

/** The numbers of a DataFrame, as moments or as rows. */
final class NumericFrame {
    private final Dataset<Row> frame;
    private final Reader reader;
    final long count;

    /** Data, with what is known of it that a fit will not find for itself. */
    record Read(Data data, List<Warning> notes, List<Warning> findings) {}

    /** Applies the rule for missing values: error, drop, pairwise or em. */
    private record Reader(Cells cells, String missing) implements Serializable {
        /** Passes on the rows of a partition that are kept. */
        void read(Iterator<Row> rows, Consumer<double[]> sink) {
            for (long index = 1; rows.hasNext(); index++) {
                long number = index;
                Supplier<String> place = () -> "row " + number + " of partition " + TaskContext.getPartitionId();
                List<@Nullable Object> row = cells.of(rows.next(), place);
                double[] values = new double[row.size()];
                boolean complete = true;
                for (int j = 0; j < values.length; j++) {
                    values[j] = row.get(j) instanceof Number value ? value.doubleValue() : Double.NaN;
                    complete &= !Double.isNaN(values[j]);
                    if (Double.isInfinite(values[j]) || (!complete && missing.equals("error"))) {
                        throw new InvalidInputException(
                                "\"" + cells.names().get(j) + "\" is " + row.get(j) + " in " + place.get()
                                        + (Double.isInfinite(values[j])
                                                ? ", but values must be finite"
                                                : ". Set missing to drop, pairwise or em"));
                    }
                }
                if (complete || !missing.equals("drop")) {
                    sink.accept(values);
                }
            }
        }
    }

    NumericFrame(Dataset<?> given, List<String> columns, String missing) {
        frame = given.select(columns.stream().map(Cells::column).toArray(org.apache.spark.sql.Column[]::new));
        reader = new Reader(Cells.of(frame), missing);
        count = frame.count();
        if (count < 2 || size() == 0) {
            throw new InvalidInputException(
                    "at least 2 rows and 1 variable are needed, but the DataFrame has " + count + " and " + size());
        }
    }

    int size() {
        return reader.cells().names().size();
    }

    Read moments(String backend) {
        Reader own = reader;
        int size = size();
        JavaRDD<Parcel<MomentTree.Part<Boolean>>> parts = frame.javaRDD().mapPartitions(rows -> {
            try (Solver solver = MomentTree.solver(backend)) {
                CovarianceAccumulator sums = solver.accumulator(size);
                own.read(rows, sums::add);
                return List.of(MomentTree.Part.of(sums, true)).iterator();
            }
        });
        MomentTree.Total<Boolean> total =
                MomentTree.reduce(parts, (first, second) -> first, own.cells().names(), backend);
        List<Warning> notes = dropped(total.count());
        return new Read(
                Data.ofCovariance(total.covariance(), total.count())
                        .withNames(own.cells().names()),
                notes,
                total.findings());
    }

    Read rows() {
        Reader own = reader;
        double[][] rows = Jobs.collect(frame.javaRDD().mapPartitions(partition -> {
                    List<double[]> kept = new ArrayList<>();
                    own.read(partition, kept::add);
                    return kept.iterator();
                }))
                .toArray(double[][]::new);
        List<Warning> notes = dropped(rows.length);
        Data data = Data.ofIncompleteRows(rows).withNames(own.cells().names());
        return new Read(own.missing().equals("em") ? data.withMissingValues(MissingValues.EM) : data, notes, List.of());
    }

    private List<Warning> dropped(long kept) {
        if (kept < 2) {
            throw new InvalidInputException("at least 2 complete rows are needed, but only " + kept + " of " + count
                    + " are. Set missing to pairwise or em");
        }
        return kept == count
                ? List.of()
                : List.of(Warning.of(
                        "dropped-rows", "Dropped " + (count - kept) + " of " + count + " rows for a missing value."));
    }
}
