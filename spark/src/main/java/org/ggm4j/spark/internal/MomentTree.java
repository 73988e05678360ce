package org.ggm4j.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.network.util.JavaUtils;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.solver.Solver;
import scala.Tuple2;

/**
 * Reduces the moments of partitions in a tree. Spark's own trees merge in order of arrival; this one has a fixed order, so that a lost executor
 * changes no bit. Its root checks the sampled rows, and sends the driver only the moments and the findings.
 */
public final class MomentTree {
    private static final int BRANCHES = 8;

    /** The saved moments of one partition, and what else its reader noted. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Part<T>(byte[] state, T notes) implements Serializable {
        public static <T> Parcel<Part<T>> of(CovarianceAccumulator sums, T notes) throws IOException {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            sums.save(out);
            return new Parcel<>(new Part<>(out.toByteArray(), notes));
        }

        public CovarianceAccumulator sums() {
            try {
                return CovarianceAccumulator.restore(new ByteArrayInputStream(state));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** The moments of all rows, without their sample. */
    public record Total<T>(Part<T> whole, List<Warning> findings) implements Serializable {}

    private static final class Neighbours extends Partitioner {
        private static final long serialVersionUID = 1L;
        private final int count;

        Neighbours(int children) {
            count = (children + BRANCHES - 1) / BRANCHES;
        }

        @Override
        public int numPartitions() {
            return count;
        }

        @Override
        public int getPartition(Object index) {
            return (Integer) index / BRANCHES;
        }
    }

    private MomentTree() {}

    /** Takes one part for each partition. {@code join} is given the earlier notes first, and {@code ending} may add last rows to the sums of the whole. */
    public static <T> Total<T> reduce(
            JavaRDD<Parcel<Part<T>>> parts,
            Function2<T, T, T> join,
            Function2<T, CovarianceAccumulator, T> ending,
            List<String> names,
            String backend) {
        requireRoom(names.size(), parts.context().getConf());
        JavaRDD<Parcel<Part<T>>> level = parts;
        while (level.getNumPartitions() > 1) {
            level = level.mapToPair(part -> new Tuple2<>(TaskContext.getPartitionId(), part))
                    .repartitionAndSortWithinPartitions(new Neighbours(level.getNumPartitions()))
                    .values()
                    .mapPartitions(children -> List.of(merged(children, join)).iterator());
        }
        return Jobs.collect(level.map(root -> new Parcel<>(total(root.content(), ending, names, backend))))
                .get(0)
                .content();
    }

    private static <T> Parcel<Part<T>> merged(Iterator<Parcel<Part<T>>> children, Function2<T, T, T> join)
            throws Exception {
        Part<T> first = children.next().content();
        CovarianceAccumulator sums = first.sums();
        T notes = first.notes();
        while (children.hasNext()) {
            Part<T> next = children.next().content();
            sums.merge(next.sums());
            notes = join.call(notes, next.notes());
        }
        return Part.of(sums, notes);
    }

    private static <T> Total<T> total(
            Part<T> root, Function2<T, CovarianceAccumulator, T> ending, List<String> names, String backend)
            throws Exception {
        CovarianceAccumulator sums = root.sums();
        T notes = ending.call(root.notes(), sums);
        double[][] covariance = sums.count() < 2 ? new double[0][] : sums.covariance();
        int[] varying = IntStream.range(0, covariance.length)
                .filter(j -> covariance[j][j] > 0)
                .toArray();
        try (Solver solver = solver(backend)) {
            List<Warning> findings = varying.length == 0
                    ? List.of()
                    : solver.check(sums.toData(varying)
                            .withNames(
                                    Arrays.stream(varying).mapToObj(names::get).toList()));
            // This changes no sum, and drops the sampled rows.
            sums.forget(0);
            return new Total<>(Part.of(sums, notes).content(), findings);
        }
    }

    private static void requireRoom(int size, SparkConf settings) {
        long limit = JavaUtils.byteStringAsBytes(settings.get("spark.driver.maxResultSize", "1g"));
        if (limit > 0 && 4.0 * size * size > 0.99 * limit) {
            throw new InvalidInputException("the covariance of " + size
                    + " variables is over spark.driver.maxResultSize; raise that, or set it to 0");
        }
    }

    /** Returns a solver for one task's processor. */
    public static Solver solver(String backend) {
        return Solver.builder().backend(backend).threads(1).build();
    }
}
