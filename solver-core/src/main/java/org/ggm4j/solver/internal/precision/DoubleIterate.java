package org.ggm4j.solver.internal.precision;

import org.ggm4j.solver.internal.kernel.Gathering;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Support;

/** W in double precision. */
final class DoubleIterate implements Iterate {
    private static final Kernels KERNELS = Kernels.BEST;

    private final int size;
    private final double[][] s;
    private final double[][] w;

    DoubleIterate(double[][] s) {
        size = s.length;
        this.s = s;
        w = new double[size][];
    }

    @Override
    public double get(int i, int j) {
        return w[j][i];
    }

    @Override
    public void put(int j, double[] column) {
        w[j] = column.clone();
    }

    @Override
    public void take(int j, double[] out) {

        System.arraycopy(w[j], 0, out, 0, size);
        w[j] = new double[0];
    }

    @Override
    public void read(int j, int from, int count, double[] out, int offset) {

        System.arraycopy(w[j], from, out, offset, count);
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
        double[] column = w[indices[x]];
        double[] row = gram[x];
        for (int y = 0; y < count; y++) {
            double entry = column[indices[y]];
            row[y] = entry;
            gram[y][x] = entry;
        }
    }

    @Override
    public double dot(int j, Support b) {
        double[] column = w[j];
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
        return KERNELS.findApart(s[j], w[j], limit, size, out);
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
        double[] a = w[j];
        double[] b = w[j + 1];
        double[] c = w[j + 2];
        double[] d = w[j + 3];
        double[] e = w[j + 4];
        double[] f = w[j + 5];
        double[] g = w[j + 6];
        double[] h = w[j + 7];
        for (int i = from; i < to; i++) {
            double[] row = w[i];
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
        private double[] column = new double[size];

        @Override
        public double get(int i) {
            return column[i];
        }

        @Override
        public void set(int i, double value) {
            column[i] = value;
        }

        @Override
        public void setAll(double[] values) {
            System.arraycopy(values, 0, column, 0, size);
        }

        @Override
        public void conceal(int j, int i) {
            column[i] = s[j][i];
        }

        @Override
        public void combine(Support b) {
            KERNELS.combine(w, b.indices, b.values, b.size, column, 0, size);
        }

        @Override
        public double dot(int j) {
            return KERNELS.dot(w[j], column, size);
        }

        @Override
        public int findApart(int j, double limit, int[] out) {
            return KERNELS.findApart(s[j], column, limit, size, out);
        }

        @Override
        public double extrapolate(int j, double factor, int from, int to) {
            return KERNELS.extrapolate(w[j], factor, column, from, to);
        }

        @Override
        public void commit(int j, int start, int end) {
            double[] old = w[j];
            w[j] = column;
            for (int i = start; i < end; i++) {
                w[i][j] = column[i];
            }
            column = old;
        }
    }
}
