package org.ggm4j.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Warning;
import org.ggm4j.solver.Solver;
import scala.Tuple2;

/**
 * Reduces the moments of partitions in a tree. Spark's own trees merge in order of arrival; this one has a fixed order, so that a lost executor
 * changes no bit. Its root checks the sampled rows, and sends the driver only the findings.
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

        CovarianceAccumulator sums() throws IOException {
            return CovarianceAccumulator.restore(new ByteArrayInputStream(state));
        }
    }

    /** The moments of all rows. With fewer than two, the covariance is empty. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Total<T>(double[][] covariance, long count, List<Warning> findings, T notes)
            implements Serializable {}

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

    /** Takes one part for each partition. {@code join} is given the earlier notes first. */
    public static <T> Total<T> reduce(
            JavaRDD<Parcel<Part<T>>> parts, Function2<T, T, T> join, List<String> names, String backend) {
        JavaRDD<Parcel<Part<T>>> level = parts;
        while (level.getNumPartitions() > 1) {
            level = level.mapToPair(part -> new Tuple2<>(TaskContext.getPartitionId(), part))
                    .repartitionAndSortWithinPartitions(new Neighbours(level.getNumPartitions()))
                    .values()
                    .mapPartitions(children -> List.of(merged(children, join)).iterator());
        }
        return Jobs.collect(level.map(root -> new Parcel<>(total(root.content(), names, backend))))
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

    private static <T> Total<T> total(Part<T> root, List<String> names, String backend) throws IOException {
        CovarianceAccumulator sums = root.sums();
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
            return new Total<>(covariance, sums.count(), findings, root.notes());
        }
    }

    /** Returns a solver for one task's processor. */
    public static Solver solver(String backend) {
        return Solver.builder().backend(backend).threads(1).build();
    }
}
