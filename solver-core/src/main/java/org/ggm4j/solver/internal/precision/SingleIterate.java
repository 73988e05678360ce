package org.ggm4j.solver.internal.precision;

import org.ggm4j.solver.internal.kernel.Gathering;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.kernel.SingleKernels;
import org.ggm4j.solver.internal.lasso.Support;

/** W in single precision, beside a copy of S in the same. Columns are padded with zeros. */
final class SingleIterate implements Iterate {
    private static final SingleKernels KERNELS = Kernels.BEST.single();
    /** Covers the rounding of S, of a limit and of their difference, none of which exceeds 2. */
    private static final double ROUNDING = 3e-7;

    private final double[][] exact;
    private final int size;
    private final float[][] s;
    private final float[][] w;

    SingleIterate(double[][] s) {
        size = s.length;
        exact = s;
        this.s = new float[size][];
        w = new float[size][];
    }

    private float[] narrowed(double[] values) {
        float[] out = new float[KERNELS.padded(size)];
        KERNELS.narrow(values, out, size);
        return out;
    }

    @Override
    public double get(int i, int j) {
        return w[j][i];
    }

    @Override
    public void put(int j, double[] column) {
        w[j] = narrowed(column);
        s[j] = narrowed(exact[j]);
    }

    @Override
    public void take(int j, double[] out) {
        read(j, 0, size, out, 0);
        w[j] = new float[0];
        s[j] = w[j];
    }

    @Override
    public void read(int j, int from, int count, double[] out, int offset) {
        KERNELS.widen(w[j], from, count, out, offset);
    }

    @Override
    public void gather(int[] indices, int count, double[][] gram) {
        Gathering.symmetric(w, indices, count, gram);
    }

    @Override
    public void dots(int[] columns, int count, Support b, double[] out) {
        Gathering.dots(w, columns, count, b.indices, b.values, b.size, out);
    }

    @Override
    public void gatherSymmetric(int[] indices, int x, int count, double[][] gram) {
        float[] column = w[indices[x]];
        double[] row = gram[x];
        for (int y = 0; y < count; y++) {
            double entry = column[indices[y]];
            row[y] = entry;
            gram[y][x] = entry;
        }
    }

    @Override
    public double dot(int j, Support b) {
        float[] column = w[j];
        double sum = 0;
        for (int k = 0; k < b.size; k++) {
            sum += b.values[k] * column[b.indices[k]];
        }
        return sum;
    }

    @Override
    public double length(int j) {
        return Math.sqrt(KERNELS.dot(w[j], w[j], size));
    }

    @Override
    public int findApart(int j, double limit, int[] out) {
        return KERNELS.findApart(s[j], w[j], (float) (limit - ROUNDING), size, out);
    }

    @Override
    public void mirror(int start, int end, int from, int to) {
        int j = start;
        for (; j + 8 <= end; j += 8) {
            mirrorEight(j, from, to);
        }
        for (; j < end; j++) {
            for (int i = from; i < to; i++) {
                w[i][j] = w[j][i];
            }
        }
    }

    private void mirrorEight(int j, int from, int to) {
        float[] a = w[j];
        float[] b = w[j + 1];
        float[] c = w[j + 2];
        float[] d = w[j + 3];
        float[] e = w[j + 4];
        float[] f = w[j + 5];
        float[] g = w[j + 6];
        float[] h = w[j + 7];
        for (int i = from; i < to; i++) {
            float[] row = w[i];
            row[j] = a[i];
            row[j + 1] = b[i];
            row[j + 2] = c[i];
            row[j + 3] = d[i];
            row[j + 4] = e[i];
            row[j + 5] = f[i];
            row[j + 6] = g[i];
            row[j + 7] = h[i];
        }
    }

    @Override
    public Draft draft() {
        return new Spare();
    }

    private final class Spare implements Draft {
        private float[] column = new float[KERNELS.padded(size)];

        @Override
        public double get(int i) {
            return column[i];
        }

        @Override
        public void set(int i, double value) {
            column[i] = (float) value;
        }

        @Override
        public void setAll(double[] values) {
            KERNELS.narrow(values, column, size);
        }

        @Override
        public void conceal(int j, int i) {
            column[i] = s[j][i];
        }

        @Override
        public void combine(Support b) {
            KERNELS.combine(w, b.indices, b.values, b.size, column);
        }

        @Override
        public double dot(int j) {
            return KERNELS.dot(w[j], column, column.length);
        }

        @Override
        public int findApart(int j, double limit, int[] out) {
            return KERNELS.findApart(s[j], column, (float) (limit - ROUNDING), size, out);
        }

        @Override
        public double extrapolate(int j, double factor, int from, int to) {
            return KERNELS.extrapolate(w[j], (float) factor, column, from, to);
        }

        @Override
        public void commit(int j, int start, int end) {
            float[] old = w[j];
            w[j] = column;
            for (int i = start; i < end; i++) {
                w[i][j] = column[i];
            }
            column = old;
        }
    }
}
