package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Panel;

/**
 * The loops that gain from the Vector API, in their plain form. {@code VectorLoops} overrides each with a twin that gives the same
 * bits, and {@link Simd} says which to call. It is a class because calls through an interface cost more. Every {@code length} is a multiple of {@link #WIDTH}.
 */
public class Loops {
    /** The floats in the widest register. */
    public static final int WIDTH = 16;

    public static final Loops PLAIN = new Loops();

    /** The entries that a search tests at once. */
    private static final int RUN = 8;

    /** A float's bits without its sign, which order as its size does. */
    private static final int UNSIGNED = Integer.MAX_VALUE;

    Loops() {}

    /** Rounds a length up to a multiple of {@link #WIDTH}. */
    public static int padded(int length) {
        return (length + WIDTH - 1) & -WIDTH;
    }

    /** Returns where entry (row, column) lies in a matrix that is stored in panels of {@link #WIDTH} columns and so many rows. */
    static int place(int row, int column, int rows) {
        return (column & -WIDTH) * rows + row * WIDTH + (column & (WIDTH - 1));
    }

    /** Sets y to Mx, from an offset in both and up to the padded size. M is symmetric, lies in panels, and is zero beyond the size in each row. */
    public void product(float[] m, int rows, int size, float[] x, float[] y, int offset) {
        for (int i = 0; i < size; i += 4) {
            float a = 0;
            float b = 0;
            float c = 0;
            float d = 0;
            int start = place(0, i, rows);
            for (int row = 0; row < size; row++) {
                int at = start + row * WIDTH;
                float factor = x[offset + row];
                a += m[at] * factor;
                b += m[at + 1] * factor;
                c += m[at + 2] * factor;
                d += m[at + 3] * factor;
            }
            y[offset + i] = a;
            y[offset + i + 1] = b;
            y[offset + i + 2] = c;
            y[offset + i + 3] = d;
        }
    }

    /** Adds t t'/pivot to M, and then sets y to Mx, in one pass. The entries of t from the size up to the padded size are zero. */
    public void update(float[] m, int rows, int size, float[] t, float pivot, float[] x, float[] y) {
        // Both factors are scaled alike, so that M stays symmetric.
        float scale = 1 / (float) Math.sqrt(Math.abs(pivot));
        float signed = Math.copySign(scale, pivot);
        for (int i = 0; i < size; i += 2) {
            float a = 0;
            float b = 0;
            float first = t[i] * signed;
            float second = t[i + 1] * signed;
            int start = place(0, i, rows);
            for (int row = 0; row < size; row++) {
                int at = start + row * WIDTH;
                float term = t[row] * scale;
                float p = m[at] + first * term;
                float q = m[at + 1] + second * term;
                m[at] = p;
                m[at + 1] = q;
                a += p * x[row];
                b += q * x[row];
            }
            y[i] = a;
            y[i + 1] = b;
        }
    }

    /** Subtracts c c'/c_a from the first rows and columns of M, where c is its row a. That row is copied to the scratch space first. */
    public void eliminate(float[] m, int rows, int size, int a, float[] scratch) {
        float scale = 1 / (float) Math.sqrt(Math.abs(m[place(a, a, rows)]));
        for (int i = 0; i < size; i += 4) {
            int at = place(a, i, rows);
            scratch[i] = m[at] * scale;
            scratch[i + 1] = m[at + 1] * scale;
            scratch[i + 2] = m[at + 2] * scale;
            scratch[i + 3] = m[at + 3] * scale;
        }
        for (int i = 0; i < size; i += 4) {
            float p = scratch[i];
            float q = scratch[i + 1];
            float r = scratch[i + 2];
            float s = scratch[i + 3];
            for (int row = 0, start = place(0, i, rows); row < size; row++) {
                int at = start + row * WIDTH;
                float term = scratch[row];
                m[at] -= p * term;
                m[at + 1] -= q * term;
                m[at + 2] -= r * term;
                m[at + 3] -= s * term;
            }
        }
    }

    /** Sets y to from + a p + b q + c r + d s. The first may be y itself. */
    public void addFour(
            float[] from,
            float a,
            float[] p,
            float b,
            float[] q,
            float c,
            float[] r,
            float d,
            float[] s,
            float[] y,
            int length) {
        for (int i = 0; i < length; i++) {
            y[i] = from[i] + ((p[i] * a + q[i] * b) + (r[i] * c + s[i] * d));
        }
    }

    /** Sets each single coefficient's Δz for its move d, and y to g - γ + ρ(2Δz - d). */
    public void reflect(Reflection at, float[] move, float[] change, float[] y) {
        for (int i = 0; i < at.length; i++) {
            float held = Math.min(Math.max(at.start[i] + move[i], at.low[i]), at.high[i]);
            change[i] = move[i] - held;
            y[i] = (change[i] - held) * at.rho[i] + at.residual[i];
        }
    }

    /** The same for the ends of pairs. The changes come in as the moves of their mates. Short loops find the two lengths' sum, their difference, and what the threshold holds back, since the compiler vectorises no long one. */
    public void reflectPairs(Reflection at, float[] move, float[] change, float[] y) {
        for (int i = 0; i < at.length; i++) {
            float own = at.own[i] + move[i];
            float other = at.other[i] + change[i];
            y[i] = (float) Math.sqrt(own * own + other * other) + at.norm[i];
        }
        for (int i = 0; i < at.length; i++) {
            y[i] = ((at.own[i] + move[i] + at.own[i]) * move[i] + (at.other[i] + change[i] + at.other[i]) * change[i])
                    / y[i];
        }
        for (int i = 0; i < at.length; i++) {
            float growth = Math.max(y[i] + at.below[i], -at.above[i]);
            y[i] = (at.tau[i] * move[i] - at.held[i] * growth) / (at.above[i] + growth + at.tau[i] + Reflection.TINY);
        }
        for (int i = 0; i < at.length; i++) {
            change[i] = move[i] - y[i];
            y[i] = (change[i] - y[i]) * at.rho[i] + at.residual[i];
        }
    }

    /** Sets each step to a factor times its excess over the change, adds it to the move, and returns the {@link #largest}. */
    public float advance(float factor, float[] change, float[] step, float[] move, int length) {
        for (int i = 0; i < length; i++) {
            step[i] = (step[i] - change[i]) * factor;
            move[i] += step[i];
        }
        return largest(step, length);
    }

    /** Sets the first {@link #WIDTH} parts to the sums of x[i] z[i] over every sixteenth i. */
    public void dotParts(float[] x, float[] z, int length, float[] parts) {
        for (int lane = 0; lane < WIDTH; lane += 4) {
            float a = 0;
            float b = 0;
            float c = 0;
            float d = 0;
            for (int i = lane; i < length; i += WIDTH) {
                a += x[i] * z[i];
                b += x[i + 1] * z[i + 1];
                c += x[i + 2] * z[i + 2];
                d += x[i + 3] * z[i + 3];
            }
            parts[lane] = a;
            parts[lane + 1] = b;
            parts[lane + 2] = c;
            parts[lane + 3] = d;
        }
    }

    /** Returns the largest |x[i]|, or NaN if there is one. */
    public float largest(float[] x, int length) {
        int most = 0;
        for (int i = 0; i < length; i += RUN) {
            if (countInRun(x, i, most) > 0) {
                for (int at = i; at < i + RUN; at++) {
                    most = Math.max(most, Float.floatToRawIntBits(x[at]) & UNSIGNED);
                }
            }
        }
        return Float.intBitsToFloat(most);
    }

    /** Counts the |x[i]| above a limit that is not negative. NaN is above all. */
    public int count(float[] x, int length, float limit) {
        int bits = Float.floatToRawIntBits(limit);
        int count = 0;
        for (int i = 0; i < length; i += RUN) {
            count += countInRun(x, i, bits);
        }
        return count;
    }

    /** Lists the i in [from, to) with |x[i]| above the limit, as {@link #count} counts them, and returns their number. {@code out} needs one place to spare. */
    public int list(float[] x, int from, int to, float limit, int[] out) {
        int bits = Float.floatToRawIntBits(limit);
        int count = 0;
        for (int i = from; i < to; i += RUN) {
            if (i > to - RUN || countInRun(x, i, bits) > 0) {
                for (int at = i, end = Math.min(i + RUN, to); at < end; at++) {
                    out[count] = at;
                    count += (bits - (Float.floatToRawIntBits(x[at]) & UNSIGNED)) >>> 31;
                }
            }
        }
        return count;
    }

    /** It has no loop, branch or call. So the JVM compiles it early and once for all three searches, and has little to profile until then. */
    private static int countInRun(float[] x, int i, int limitBits) {
        return ((limitBits - (Float.floatToRawIntBits(x[i]) & UNSIGNED)) >>> 31)
                + ((limitBits - (Float.floatToRawIntBits(x[i + 1]) & UNSIGNED)) >>> 31)
                + ((limitBits - (Float.floatToRawIntBits(x[i + 2]) & UNSIGNED)) >>> 31)
                + ((limitBits - (Float.floatToRawIntBits(x[i + 3]) & UNSIGNED)) >>> 31)
                + ((limitBits - (Float.floatToRawIntBits(x[i + 4]) & UNSIGNED)) >>> 31)
                + ((limitBits - (Float.floatToRawIntBits(x[i + 5]) & UNSIGNED)) >>> 31)
                + ((limitBits - (Float.floatToRawIntBits(x[i + 6]) & UNSIGNED)) >>> 31)
                + ((limitBits - (Float.floatToRawIntBits(x[i + 7]) & UNSIGNED)) >>> 31);
    }

    /** Lists the first marks that are not zero. The JVM's own search for a mismatch finds where a run of zeros ends. */
    public int listMarked(float[] marks, int length, int[] out) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            if (marks[i] == 0) {
                int zeros = Arrays.mismatch(marks, i, length - 1, marks, i + 1, length);
                if (zeros < 0) {
                    break;
                }
                i += zeros + 1;
            }
            out[count++] = i;
        }
        return count;
    }

    /** As {@link #list(float[], int, int, float, int[])}, for the first entries of any number of doubles, with scratch space for as many. */
    public int list(double[] x, int length, double limit, double[] marks, int[] out) {
        return Kernels.findAbove(x, limit, length, marks, out);
    }

    /** Sets y to from - (a p + b q + c r + d s), for any length. The first may be y itself. */
    public void subtractFour(
            double[] from,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            double[] y,
            int length) {
        for (int i = 0; i < length; i++) {
            y[i] = from[i] - ((p[i] * a + q[i] * b) + (r[i] * c + s[i] * d));
        }
    }

    /** Sets out[offset + k] to {@link Kernels#dot} of x and rows[chosen[k]], for k in [from, to). */
    public void dots(double[] x, double[][] rows, int[] chosen, int from, int to, double[] out, int offset) {
        for (int k = from; k < to; k++) {
            out[offset + k] = Kernels.dot(x, rows[chosen[k]], x.length);
        }
    }

    /** Packs a column-major matrix for the vector kernel of a pass. Its plain twin is the backend's. */
    public Panel pack(int rows, int columns, float[] values, Supplier<Backend> backend) {
        return backend.get().pack(rows, columns, values);
    }
}
