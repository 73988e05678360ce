package org.ggm4j.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.solver.Solver;
import org.ggm4j.spark.internal.Cells;
import org.ggm4j.spark.internal.Jobs;
import org.ggm4j.spark.internal.MomentTree;
import org.ggm4j.spark.internal.Parcel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The numbers of a DataFrame, as moments or as rows. */
final class NumericFrame {
    private final Dataset<Row> frame;
    private final Reader reader;
    private final List<String> covariates;
    final long count;

    /** Data, with what is known of it that a fit will not find for itself. */
    record Read(Data data, List<Warning> notes, List<Warning> findings) {}

    /** Applies the rule for missing values: error, drop, pairwise or em. */
    private record Reader(Cells cells, String missing) implements Serializable {
        /** Passes on the rows of a partition that are kept. */
        void read(Iterator<Row> rows, BiConsumer<double[], Row> sink) {
            for (long index = 1; rows.hasNext(); index++) {
                long number = index;
                Supplier<String> place = () -> "row " + number + " of partition " + TaskContext.getPartitionId();
                Row whole = rows.next();
                List<@Nullable Object> row = cells.of(whole, place);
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
                boolean described = IntStream.range(cells.columns().size(), whole.size())
                        .noneMatch(at -> whole.isNullAt(at) || whole.get(at).equals(Double.NaN));
                if (!described && missing.equals("error")) {
                    throw new InvalidInputException("a column of adjustCols has no value in " + place.get()
                            + ". Set missing to drop, pairwise or em");
                }
                if (described && (complete || !missing.equals("drop"))) {
                    sink.accept(values, whole);
                }
            }
        }
    }

    NumericFrame(Dataset<?> given, List<String> columns, List<String> covariates, String missing) {
        this.covariates = covariates;
        reader = new Reader(Cells.of(select(given, columns)), missing);
        frame = select(
                given, Stream.concat(columns.stream(), covariates.stream()).toList());
        count = frame.count();
        if (count < 2 || size() == 0) {
            throw new InvalidInputException(
                    "at least 2 rows and 1 variable are needed, but the DataFrame has " + count + " and " + size());
        }
    }

    private static Dataset<Row> select(Dataset<?> frame, List<String> columns) {
        return frame.select(columns.stream()
                .map(name -> frame.schema().getFieldIndex(name).isDefined()
                        ? Cells.column(name)
                        : functions.col(name).as(name))
                .toArray(org.apache.spark.sql.Column[]::new));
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
                own.read(rows, (values, row) -> sums.add(values));
                return List.of(MomentTree.Part.of(sums, true)).iterator();
            }
        });
        MomentTree.Total<Boolean> total = MomentTree.reduce(
                parts,
                (first, second) -> first,
                (notes, sums) -> notes,
                own.cells().names(),
                backend);
        CovarianceAccumulator sums = total.whole().sums();
        List<Warning> notes = dropped(sums.count());
        return new Read(sums.toData().withNames(own.cells().names()), notes, total.findings());
    }

    Read rows() {
        Reader own = reader;
        int first = own.cells().columns().size();
        List<Tuple2<double[], Object[]>> rows = Jobs.collect(frame.javaRDD().mapPartitions(partition -> {
            List<Tuple2<double[], Object[]>> kept = new ArrayList<>();
            own.read(
                    partition,
                    (values, row) -> kept.add(new Tuple2<>(
                            values,
                            IntStream.range(first, row.size())
                                    .mapToObj(row::get)
                                    .toArray())));
            return kept.iterator();
        }));
        List<Warning> notes = dropped(rows.size());
        Data data = Data.ofIncompleteRows(rows.stream().map(Tuple2::_1).toArray(double[][]::new))
                .withNames(own.cells().names());
        for (int at = 0; at < covariates.size(); at++) {
            int column = at;
            List<Object> values = rows.stream().map(row -> row._2()[column]).toList();
            data = values.get(0) instanceof Number
                    ? data.adjustedFor(
                            covariates.get(at),
                            values.stream()
                                    .mapToDouble(value -> ((Number) value).doubleValue())
                                    .toArray())
                    : data.adjustedFor(values.stream().map(String::valueOf).toList());
        }
        return new Read(data, notes, List.of());
    }

    private List<Warning> dropped(long kept) {
        if (kept < 2) {
            throw new InvalidInputException("at least 2 complete rows are needed, but only " + kept + " of " + count
                    + " are. Set missing to pairwise or em");
        }
        return kept == count
                ? List.of()
                : List.of(Warning.of(
                                "dropped-rows",
                                "Dropped " + (count - kept) + " of " + count + " rows for a missing value.")
                        .withValue("rows", (double) (count - kept))
                        .asHandled());
    }
}
