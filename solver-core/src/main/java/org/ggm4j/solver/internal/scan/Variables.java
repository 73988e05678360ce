package org.ggm4j.solver.internal.scan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.lasso.Support;
import org.jspecify.annotations.Nullable;

/**
 * X as a pass takes it. A column in which one value fills most rows, as zero does in counts, is kept as its departures from that value.
 * Residuals are centred, so only those rows count in its products.
 *
 * @param dense the other columns after their {@link Rounding}, or null if there are none
 * @param names the variable of each dense column
 */
@SuppressWarnings("ArrayRecordComponent")
record Variables(int rows, @Nullable PackedColumns dense, int[] names, List<Sparse> sparse) implements Serializable {
    /** Beyond this share of the rows, the dense kernel is the faster. */
    private static final double FULLEST = 0.25;

    private static final int PROBES = 7;

    /** The values have the scale of the rounded columns. Their products are made in plain Java, so they too are the same everywhere. */
    @SuppressWarnings("ArrayRecordComponent")
    record Sparse(int name, int[] rows, double[] values) implements Serializable {}

    static Variables of(double[][] x, Rounding unit) {
        List<Sparse> sparse = new ArrayList<>();
        int[] names = new int[x.length];
        int count = 0;
        for (int j = 0; j < x.length; j++) {
            Sparse column = sparse(j, x[j], unit.scale());
            if (column == null) {
                names[count++] = j;
            } else {
                sparse.add(column);
            }
        }
        if (!sparse.isEmpty() && !Arrays.stream(x).allMatch(Variables::isCentred)) {
            return new Variables(
                    unit.rows(),
                    new PackedColumns(x, unit::flat),
                    IntStream.range(0, x.length).toArray(),
                    List.of());
        }
        double[][] dense = new double[count][];
        Arrays.setAll(dense, at -> x[names[at]]);
        return new Variables(unit.rows(), count == 0 ? null : new PackedColumns(dense, unit::flat), names, sparse);
    }

    private static boolean isCentred(double[] column) {
        double sum = 0;
        for (double value : column) {
            sum += value;
        }
        return Math.abs(sum) < 1e-10;
    }

    private static @Nullable Sparse sparse(int name, double[] column, double scale) {
        double usual = Double.NaN;
        int lead = 0;
        for (int at = 0; at < PROBES; at++) {
            double probe = column[(int) ((long) at * column.length / PROBES)];
            usual = lead == 0 ? probe : usual;
            lead += probe == usual ? 1 : -1;
        }
        if (lead < 2) {
            return null;
        }
        Support departures = new Support();
        for (int i = 0; i < column.length && departures.size <= FULLEST * column.length; i++) {
            if (column[i] != usual) {
                departures.add(i, (column[i] - usual) * scale);
            }
        }
        Support exact = departures.copy();
        return exact.size > FULLEST * column.length ? null : new Sparse(name, exact.indices, exact.values);
    }
}
