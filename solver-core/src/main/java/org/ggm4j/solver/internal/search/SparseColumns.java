package org.ggm4j.solver.internal.search;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.linalg.SingleKernels;
import org.ggm4j.solver.internal.runtime.Work;

/**
 * Columns that a pass multiplies by their {@link ComputedCorrelations#departures} alone, one after another so that they are read in order. Each is
 * filled with zeros to a multiple of four. The products are made in plain Java, so they are the same everywhere.
 *
 * @param values with the scale of the columns after their {@link Rounding}
 */
@SuppressWarnings("ArrayRecordComponent")
record SparseColumns(int[] starts, int[] rows, float[] values) implements Serializable {
    static SparseColumns of(List<Support> columns, double scale) {
        int[] starts = new int[columns.size() + 1];
        for (int place = 0; place < columns.size(); place++) {
            starts[place + 1] = Math.addExact(starts[place], (Math.max(1, columns.get(place).size) + 3) & -4);
        }
        int[] rows = new int[starts[columns.size()]];
        float[] values = new float[rows.length];
        for (int place = 0; place < columns.size(); place++) {
            Support column = columns.get(place);
            for (int k = 0; k < column.size; k++) {
                rows[starts[place] + k] = column.indices[k];
                values[starts[place] + k] = (float) (scale * column.values[k]);
            }
        }
        return new SparseColumns(starts, rows, values);
    }

    /** As {@link PackedColumns#sift}, for so many columns that lie one after another. */
    void sift(float[] left, int count, IntToDoubleFunction thresholds, PackedColumns.Products products, Work work) {
        if (rows.length == 0) {
            return;
        }
        int length = Loops.padded(count);
        float[][] byRow = new float[left.length / count][length];
        float[] limits = new float[length];
        for (int own = 0; own < count; own++) {
            limits[own] = (float) thresholds.applyAsDouble(own);
            for (int i = 0; i < byRow.length; i++) {
                byRow[i][own] = left[own * byRow.length + i];
            }
        }
        float[] zeros = new float[length];
        float[] sums = new float[length];
        float[] excesses = new float[length];
        int[] found = new int[length + 1];
        Simd.expect((double) length * rows.length);
        for (int place = 0; place < starts.length - 1; place++) {
            work.checkpoint();
            multiply(byRow, place, zeros, sums);
            SingleKernels.markAbove(sums, limits, excesses);
            for (int at = 0, above = Simd.Loop.LIST.get().listMarked(excesses, length, found); at < above; at++) {
                int own = found[at];
                products.accept(own, place, sums[own]);
                limits[own] = (float) thresholds.applyAsDouble(own);
            }
        }
    }

    private void multiply(float[][] byRow, int place, float[] zeros, float[] sums) {
        Loops loops = Simd.Loop.ADD_FOUR.get();
        for (int k = starts[place]; k < starts[place + 1]; k += 4) {
            loops.addFour(
                    k == starts[place] ? zeros : sums,
                    values[k],
                    byRow[rows[k]],
                    values[k + 1],
                    byRow[rows[k + 1]],
                    values[k + 2],
                    byRow[rows[k + 2]],
                    values[k + 3],
                    byRow[rows[k + 3]],
                    sums,
                    sums.length);
        }
    }
}
