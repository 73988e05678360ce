package org.ggm4j.solver.internal.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ggm4j.solver.internal.covariance.ComputedCorrelations;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * X as a pass takes it, with only the leader of each set of copies.
 *
 * @param dense the columns that are not sparse, or null if there are none
 * @param denseNames the variable of each
 */
@SuppressWarnings("ArrayRecordComponent")
record Variables(int rows, @Nullable PackedColumns dense, int[] denseNames, SparseColumns sparse, int[] sparseNames)
        implements Serializable {
    /** Takes every column as dense, and in its own place. */
    static Variables whole(double[][] x) {
        return new Variables(
                x[0].length, new PackedColumns(x), Indices.upTo(x.length), SparseColumns.of(List.of(), 0), new int[0]);
    }

    static Variables of(ComputedCorrelations s, DuplicateColumns copies) {
        double[][] x = s.columns();
        int[] dense = Indices.where(x.length, j -> s.departures(j) == null && copies.leads(j));
        int[] sparse = Indices.where(x.length, j -> s.departures(j) != null && copies.leads(j));
        return new Variables(
                x[0].length,
                dense.length == 0
                        ? null
                        : new PackedColumns(
                                Arrays.stream(dense).mapToObj(j -> x[j]).toArray(double[][]::new)),
                dense,
                SparseColumns.of(
                        Arrays.stream(sparse)
                                .mapToObj(j -> Objects.requireNonNull(s.departures(j)))
                                .toList(),
                        new Rounding(x[0].length).scale()),
                sparse);
    }

    /** Packs on all threads what jobs on this machine are about to need. They would wait for one of them to do it. */
    Variables readied(Work work) {
        if (dense != null && work.isLocal()) {
            dense.panels(work);
        }
        return this;
    }
}
