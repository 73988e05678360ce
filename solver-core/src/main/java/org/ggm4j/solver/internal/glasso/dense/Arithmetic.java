package org.ggm4j.solver.internal.glasso.dense;

import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Gathering;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Loops;
import org.ggm4j.solver.internal.linalg.SingleKernels;

/**
 * The loops over columns of one precision, which Java cannot write once for both. Each is the kernel of the same name.
 *
 * @param <C> the type of a column
 */
sealed interface Arithmetic<C> {
    C[] matrix(int size);

    C column(int size);

    /** Returns the same values as a column, which may be the array itself. */
    C view(double[] values);

    double get(C column, int i);

    void set(C column, int i, double value);

    void write(double[] values, C column);

    void read(C column, int from, int count, double[] out, int offset);

    void gather(C[] matrix, int[] indices, int count, double[][] gram);

    void combine(C[] matrix, Support b, C zeros, C out);

    double dot(C x, C z);

    int findApart(C x, C z, double limit, int length, C marks, int[] out);

    void extrapolate(C old, double factor, C y, C longest, int from, int to);

    /** Columns are padded with zeros. */
    record OfFloat() implements Arithmetic<float[]> {

        /** Covers the rounding of S, of a limit and of their difference, none of which exceeds 2. */
        private static final double ROUNDING = 3e-7;

        @Override
        public float[][] matrix(int size) {
            return new float[size][];
        }

        @Override
        public float[] column(int size) {
            return new float[Loops.padded(size)];
        }

        @Override
        public float[] view(double[] values) {
            float[] column = column(values.length);
            write(values, column);
            return column;
        }

        @Override
        public double get(float[] column, int i) {
            return column[i];
        }

        @Override
        public void set(float[] column, int i, double value) {
            column[i] = (float) value;
        }

        @Override
        public void write(double[] values, float[] column) {
            SingleKernels.narrow(values, column, values.length);
        }

        @Override
        public void read(float[] column, int from, int count, double[] out, int offset) {
            SingleKernels.widen(column, from, count, out, offset);
        }

        @Override
        public void gather(float[][] matrix, int[] indices, int count, double[][] gram) {
            Gathering.symmetric(matrix, indices, count, gram);
        }

        @Override
        public void combine(float[][] matrix, Support b, float[] zeros, float[] out) {
            SingleKernels.combine(zeros, 1, matrix, b.indices, b.values, b.size, out, out.length);
        }

        @Override
        public double dot(float[] x, float[] z) {
            return SingleKernels.dot(x, z, x.length, new float[Loops.WIDTH]);
        }

        @Override
        public int findApart(float[] x, float[] z, double limit, int length, float[] marks, int[] out) {
            return SingleKernels.findApart(x, z, (float) (limit - ROUNDING), length, marks, out);
        }

        @Override
        public void extrapolate(float[] old, double factor, float[] y, float[] longest, int from, int to) {
            SingleKernels.extrapolate(old, (float) factor, y, longest, from, to);
        }
    }

    /** Columns have no padding, so that S serves as it is. */
    record OfDouble() implements Arithmetic<double[]> {

        @Override
        public double[][] matrix(int size) {
            return new double[size][];
        }

        @Override
        public double[] column(int size) {
            return new double[size];
        }

        @Override
        public double[] view(double[] values) {
            return values;
        }

        @Override
        public double get(double[] column, int i) {
            return column[i];
        }

        @Override
        public void set(double[] column, int i, double value) {
            column[i] = value;
        }

        @Override
        public void write(double[] values, double[] column) {
            System.arraycopy(values, 0, column, 0, values.length);
        }

        @Override
        public void read(double[] column, int from, int count, double[] out, int offset) {
            System.arraycopy(column, from, out, offset, count);
        }

        @Override
        public void gather(double[][] matrix, int[] indices, int count, double[][] gram) {
            Gathering.symmetric(matrix, indices, count, gram);
        }

        @Override
        public void combine(double[][] matrix, Support b, double[] zeros, double[] out) {
            Kernels.combine(matrix, b.indices, b.values, b.size, out, 0, out.length);
        }

        @Override
        public double dot(double[] x, double[] z) {
            return Kernels.dot(x, z, x.length);
        }

        @Override
        public int findApart(double[] x, double[] z, double limit, int length, double[] marks, int[] out) {
            return Kernels.findApart(x, z, limit, length, marks, out);
        }

        @Override
        public void extrapolate(double[] old, double factor, double[] y, double[] longest, int from, int to) {
            Kernels.extrapolate(old, factor, y, longest, from, to);
        }
    }
}
