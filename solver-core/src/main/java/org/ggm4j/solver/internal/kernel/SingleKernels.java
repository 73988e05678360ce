package org.ggm4j.solver.internal.kernel;

/** The single-precision counterparts of the {@link Kernels} of the same names. */
public interface SingleKernels {

    double dot(float[] x, float[] z, int length);

    void combine(float[][] rows, int[] chosen, double[] weights, int count, float[] out);

    void addFour(
            boolean keep, float a, float[] p, float b, float[] q, float c, float[] r, float d, float[] s, float[] y);

    int findApart(float[] x, float[] z, float limit, int length, int[] out);

    double extrapolate(float[] old, float factor, float[] y, int from, int to);

    /** Rounds a length up to one that has no slow remainder. */
    static int padded(int length) {
        return (length + 15) & -16;
    }
    /** Rounds the first {@code length} values to single precision. */
    static void narrow(double[] values, float[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = (float) values[i];
        }
    }
    /** Sets out[offset + i] to values[from + i] for i below {@code count}. */
    static void widen(float[] values, int from, int count, double[] out, int offset) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = values[from + i];
        }
    }
}
