package org.ggm4j.solver.internal.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.covariance.ComputedCorrelations;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Indices;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * X as a pass takes it, with only the leader of each set of copies. A sparse column is kept as its {@link ComputedCorrelations#departures}.
 *
 * @param dense the other columns after their {@link Rounding}, or null if there are none
 * @param names the variable of each dense column
 */
@SuppressWarnings("ArrayRecordComponent")
record Variables(int rows, @Nullable PackedColumns dense, int[] names, List<Sparse> sparse) implements Serializable {

    /** The values have the scale of the rounded columns. Their products are made in plain Java, so they too are the same everywhere. */
    @SuppressWarnings("ArrayRecordComponent")
    record Sparse(int name, int[] rows, double[] values) implements Serializable {}

    /** Takes every column as dense, and in its own place. */
    static Variables whole(double[][] x) {
        return new Variables(
                x[0].length, new PackedColumns(x), IntStream.range(0, x.length).toArray(), List.of());
    }

    static Variables of(ComputedCorrelations s, DuplicateColumns copies) {
        double[][] x = s.columns();
        double scale = new Rounding(x[0].length).scale();
        List<Sparse> sparse = new ArrayList<>();
        for (int j = 0; j < x.length; j++) {
            Support departures = s.departures(j);
            if (departures != null && copies.leads(j)) {
                double[] values = new double[departures.size];
                Kernels.addScaled(scale, departures.values, 0, values, values.length);
                sparse.add(new Sparse(j, departures.indices, values));
            }
        }
        int[] names = Indices.where(x.length, j -> s.departures(j) == null && copies.leads(j));
        return new Variables(
                x[0].length,
                names.length == 0
                        ? null
                        : new PackedColumns(
                                Arrays.stream(names).mapToObj(j -> x[j]).toArray(double[][]::new)),
                names,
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
