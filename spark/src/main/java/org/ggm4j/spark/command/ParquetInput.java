package org.ggm4j.spark.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.ggm4j.ClusterException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.records.CellRecords;
import org.ggm4j.cli.input.records.Records;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.Table;
import org.ggm4j.spark.internal.Cells;
import org.ggm4j.spark.internal.Jobs;

/** Parquet, as Spark reads it. The names count as line 1, as they would in a CSV file. */
final class ParquetInput implements Input {
    /** The first rows, from which the layout is judged, hold about this many cells. */
    private static final int FIRST_CELLS = 100_000;

    private final String name;
    private final Dataset<Row> frame;
    private final Cells cells;
    private final List<Row> first;

    /** Spark reads the largest file first, unless the rows are {@code ordered} by the names of their files. */
    ParquetInput(SparkSession spark, String name, FileStatus[] paths, boolean ordered) {
        this.name = name;
        // Spark takes every path for a pattern.
        Dataset<Row> read = spark.read()
                .parquet(Arrays.stream(paths)
                        .map(found -> found.getPath().toString().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0"))
                        .toArray(String[]::new));
        frame = ordered ? read.orderBy("_metadata.file_path", "_metadata.row_index") : read;
        cells = Cells.of(frame);
        first = frame.takeAsList(Math.max(
                20, Math.min(1000, FIRST_CELLS / Math.max(1, cells.names().size()))));
    }

    /** With no lines before them, the rows come under their names. */
    private static Records records(Cells cells, Iterator<Row> rows, long linesBefore) {
        return new CellRecords(
                "Parquet",
                new Iterator<List<?>>() {
                    private long line = linesBefore;

                    @Override
                    public boolean hasNext() {
                        return line == 0 || rows.hasNext();
                    }

                    @Override
                    public List<?> next() {
                        return line++ == 0 ? cells.names() : cells.of(rows.next(), () -> "row " + (line - 1));
                    }
                },
                linesBefore);
    }

    @Override
    public <T> T read(Consumer<Warning> notices, Source.Reading<T> reading) {
        try {
            return reading.from(records(cells, new AllRows(), 0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage());
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception undeclaredBySpark) {
            throw ClusterException.explaining(undeclaredBySpark);
        }
    }

    /** Fetches no partition until the first rows are used up. */
    private final class AllRows implements Iterator<Row> {
        private Iterator<Row> rows = first.iterator();
        private boolean fetching;

        @Override
        public boolean hasNext() {
            if (!rows.hasNext() && !fetching) {
                fetching = true;
                rows = frame.toLocalIterator();
                first.forEach(seen -> rows.next());
            }
            return rows.hasNext();
        }

        @Override
        public Row next() {
            return rows.next();
        }
    }

    @Override
    public boolean isDivisible(Table start) {
        return true;
    }

    @Override
    public long[] countLines() {
        return Jobs.collect(frame.select().javaRDD().mapPartitions(rows -> {
                    long count = 0;
                    for (; rows.hasNext(); rows.next()) {
                        count++;
                    }
                    return List.of(count).iterator();
                }))
                .stream()
                .mapToLong(Long::longValue)
                .toArray();
    }

    @Override
    public <T> JavaRDD<T> mapParts(long[] lines, PartReader<T> reader) {
        Cells own = cells;
        List<Row> start = new ArrayList<>(first);
        String label = name;
        return frame.javaRDD().mapPartitions(rows -> {
            long before =
                    1 + Arrays.stream(lines).limit(TaskContext.getPartitionId()).sum();
            try {
                return List.of(reader.read(
                                records(own, start.iterator(), 0), records(own, rows, before), new ArrayList<>()))
                        .iterator();
            } catch (InvalidInputException e) {
                throw new InvalidInputException(label + ": " + e.getMessage());
            }
        });
    }

    @Override
    public End end(long[] lines) {
        return new NoEnd(cells, new ArrayList<>(first), 1 + Arrays.stream(lines).sum());
    }

    /** Parquet is written by programs, which put no notes or totals below the data. */
    private record NoEnd(Cells cells, List<Row> start, long linesBefore) implements End {
        @Override
        public <T> T read(PartReader<T> reader) throws IOException {
            return reader.read(
                    records(cells, start.iterator(), 0),
                    records(cells, Collections.emptyIterator(), linesBefore),
                    new ArrayList<>());
        }
    }
}
