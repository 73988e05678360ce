package org.ggm4j.solver.internal.linalg;

/** The single-precision counterparts of the {@link Kernels} of the same names. */
public final class SingleKernels {
    /** Small enough to vanish in any result, and large enough that no product of two survivors is subnormal. */
    private static final float FLUSH = 1e-11f;

    private SingleKernels() {}

    public static double dot(float[] x, float[] z, int length) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        float e = 0;
        float f = 0;
        float g = 0;
        float h = 0;
        int i = 0;
        for (; i <= length - Kernels.PARTS; i += Kernels.PARTS) {
            a += x[i] * z[i];
            b += x[i + 1] * z[i + 1];
            c += x[i + 2] * z[i + 2];
            d += x[i + 3] * z[i + 3];
            e += x[i + 4] * z[i + 4];
            f += x[i + 5] * z[i + 5];
            g += x[i + 6] * z[i + 6];
            h += x[i + 7] * z[i + 7];
        }
        float sum = a + b + c + d + e + f + g + h;
        for (; i < length; i++) {
            sum += x[i] * z[i];
        }
        return sum;
    }

    /** The same over a multiple of {@link Loops#WIDTH}, with scratch space for that many parts. */
    public static double dot(float[] x, float[] z, int length, float[] parts) {
        Simd.Loop.DOT_PARTS.get().dotParts(x, z, length, parts);
        float even = 0;
        float odd = 0;
        for (int lane = 0; lane < Loops.WIDTH; lane += 4) {
            even += parts[lane] + parts[lane + 2];
            odd += parts[lane + 1] + parts[lane + 3];
        }
        return even + odd;
    }

    /** Sets the first entries of out, a multiple of {@link Loops#WIDTH}, to a start plus a signed combination of rows. The start may be {@code out}. */
    public static void combine(
            float[] start,
            float sign,
            float[][] rows,
            int[] chosen,
            double[] weights,
            int count,
            float[] out,
            int length) {
        if (count == 0) {
            System.arraycopy(start, 0, out, 0, length);
        }
        Loops loops = Simd.Loop.ADD_FOUR.get();
        for (int k = 0, last = count - 1; k < count; k += 4) {
            loops.addFour(
                    k == 0 ? start : out,
                    sign * (float) weights[k],
                    rows[chosen[k]],
                    k + 1 < count ? sign * (float) weights[k + 1] : 0,
                    rows[chosen[Math.min(k + 1, last)]],
                    k + 2 < count ? sign * (float) weights[k + 2] : 0,
                    rows[chosen[Math.min(k + 2, last)]],
                    k + 3 < count ? sign * (float) weights[k + 3] : 0,
                    rows[chosen[Math.min(k + 3, last)]],
                    out,
                    length);
        }
    }

    /** Sets each mark to a positive number if |x[i]| exceeds its limit, and otherwise to 0. */
    public static void markAbove(float[] x, float[] limits, float[] marks) {
        for (int i = 0; i < marks.length; i++) {
            float excess = Math.abs(x[i]) - limits[i];
            marks[i] = excess + Math.abs(excess);
        }
    }

    public static int findApart(float[] x, float[] z, float limit, int length, float[] marks, int[] out) {
        float finite = Math.min(limit, Float.MAX_VALUE);
        for (int i = 0; i < length; i++) {
            float excess = Math.abs(x[i] - z[i]) - finite;
            marks[i] = excess + Math.abs(excess);
        }
        return Simd.Loop.LIST.get().listMarked(marks, length, out);
    }

    public static void extrapolate(float[] old, float factor, float[] y, float[] longest, int from, int to) {
        for (int i = from; i < to; i++) {
            float step = y[i] - old[i];
            longest[i] = Math.max(longest[i], Math.abs(step));
            y[i] = (old[i] + factor * step + FLUSH) - FLUSH;
        }
    }

    /** Rounds the first {@code length} values to single precision. */
    public static void narrow(double[] values, float[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = (float) values[i];
        }
    }

    /** Sets out[offset + i] to values[from + i] for i below {@code count}. */
    public static void widen(float[] values, int from, int count, double[] out, int offset) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = values[from + i];
        }
    }
}
