package org.ggm4j.solver.internal.kernel;

import java.util.Arrays;

/** The single-precision half of {@link PlainKernels}. */
abstract class PlainSingleKernels implements Kernels {
    /** Small enough to vanish in any result, and large enough that no product of two survivors is subnormal. */
    static final float SINGLE_FLUSH = 1e-11f;

    @Override
    public double dot(float[] x, float[] z, int length) {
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

    @Override
    public final void combine(float[][] rows, int[] chosen, double[] weights, int count, float[] out) {
        if (count == 0) {
            Arrays.fill(out, 0);
        }
        for (int k = 0; k < count; k += 4) {
            int last = count - 1;
            addFour(
                    k > 0,
                    (float) weights[k],
                    rows[chosen[k]],
                    k + 1 < count ? (float) weights[k + 1] : 0,
                    rows[chosen[Math.min(k + 1, last)]],
                    k + 2 < count ? (float) weights[k + 2] : 0,
                    rows[chosen[Math.min(k + 2, last)]],
                    k + 3 < count ? (float) weights[k + 3] : 0,
                    rows[chosen[Math.min(k + 3, last)]],
                    out);
        }
    }

    @Override
    public void addFour(
            boolean keep, float a, float[] p, float b, float[] q, float c, float[] r, float d, float[] s, float[] y) {
        if (keep) {
            for (int i = 0; i < y.length; i++) {
                y[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
            }
        } else {
            for (int i = 0; i < y.length; i++) {
                y[i] = (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
            }
        }
    }

    @Override
    public int findApart(float[] x, float[] z, float limit, int length, int[] out) {
        return listApart(x, z, limit, 0, length, out, 0);
    }

    static int listApart(float[] x, float[] z, float limit, int from, int to, int[] out, int found) {
        int count = found;
        for (int i = from; i < to; i++) {
            if (!(Math.abs(x[i] - z[i]) <= limit)) {
                out[count++] = i;
            }
        }
        return count;
    }

    @Override
    public double extrapolate(float[] old, float factor, float[] y, int from, int to) {
        float largest = 0;
        for (int i = from; i < to; i++) {
            float step = y[i] - old[i];
            if (Math.abs(step) > largest || Float.isNaN(step)) {
                largest = Math.abs(step);
            }
            y[i] = (old[i] + factor * step + SINGLE_FLUSH) - SINGLE_FLUSH;
        }
        return largest;
    }
}
