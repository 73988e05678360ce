package org.ggm4j.solver.internal.linalg;

import java.util.Arrays;

/**
 * Loops over primitive arrays. Only the arguments named {@code out}, {@code y}, {@code marks} or {@code longest} are written. NaN exceeds every limit and is
 * the result of every maximum, so that it cannot pass for optimality.
 *
 * <p>They index every array alike where they can, which is what the C2 compiler needs to vectorise them.
 */
public final class Kernels {

    /** Adding and subtracting this zeroes entries before they decay into subnormals, on which processors stall. */
    public static final double FLUSH = 1e-100;

    /** A sum is split into this many interleaved parts, which are then added in a fixed order, so that the additions need not wait for each other. */
    public static final int PARTS = 8;

    /** In so few marks, no run of zeros is worth a search. */
    private static final int SHORT = 64;

    private Kernels() {}

    /** Rounds a length up to a multiple of {@link #PARTS}, which leaves no slow remainder. */
    public static int padded(int length) {
        return (length + PARTS - 1) & -PARTS;
    }

    /** Returns the sum of x[i] z[i] over i below {@code length}. */
    public static double dot(double[] x, double[] z, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double e = 0;
        double f = 0;
        double g = 0;
        double h = 0;
        int i = 0;
        for (; i <= length - PARTS; i += PARTS) {
            a += x[i] * z[i];
            b += x[i + 1] * z[i + 1];
            c += x[i + 2] * z[i + 2];
            d += x[i + 3] * z[i + 3];
            e += x[i + 4] * z[i + 4];
            f += x[i + 5] * z[i + 5];
            g += x[i + 6] * z[i + 6];
            h += x[i + 7] * z[i + 7];
        }
        double sum = ((a + e) + (b + f)) + ((c + g) + (d + h));
        for (; i < length; i++) {
            sum += x[i] * z[i];
        }
        return sum;
    }

    /** Returns the sum of the squared products of every two vectors, and of each with itself. Their transposes have the same, and the fewer are taken. */
    public static double squaredProducts(double[][] vectors) {
        int length = vectors[0].length;
        if (vectors.length > length) {
            double[][] transposed = new double[length][vectors.length];
            for (int j = 0; j < vectors.length; j++) {
                for (int i = 0; i < length; i++) {
                    transposed[i][j] = vectors[j][i];
                }
            }
            return squaredProducts(transposed);
        }
        int[] all = Indices.upTo(vectors.length);
        double[] products = new double[vectors.length];
        double sum = 0;
        for (int j = 0; j < vectors.length; j++) {
            Simd.Loop.DOTS.get().dots(vectors[j], vectors, all, 0, j + 1, products, 0);
            sum += 2 * dot(products, products, j) + products[j] * products[j];
        }
        return sum;
    }

    /** Does y[i] += a x[offset + i] for i below {@code length}. */
    public static void addScaled(double a, double[] x, int offset, double[] y, int length) {
        if (offset == 0) {
            for (int i = 0; i < length; i++) {
                y[i] += a * x[i];
            }
        } else {
            for (int i = 0; i < length; i++) {
                y[i] += a * x[offset + i];
            }
        }
    }

    /** Sets out[i] to the sum of weights[k] rows[chosen[k]][i] over k below {@code count}, for i in [from, to). */
    public static void combine(
            double[][] rows, int[] chosen, double[] weights, int count, double[] out, int from, int to) {
        if (count == 0) {
            Arrays.fill(out, from, to, 0);
        }
        // Four rows a pass, so that the output is loaded and stored a quarter as often. A short last group repeats a
        // row.
        for (int k = 0; k < count; k += 4) {
            int last = count - 1;
            addFour(
                    k > 0,
                    weights[k],
                    rows[chosen[k]],
                    k + 1 < count ? weights[k + 1] : 0,
                    rows[chosen[Math.min(k + 1, last)]],
                    k + 2 < count ? weights[k + 2] : 0,
                    rows[chosen[Math.min(k + 2, last)]],
                    k + 3 < count ? weights[k + 3] : 0,
                    rows[chosen[Math.min(k + 3, last)]],
                    out,
                    from,
                    to);
        }
    }

    /** Sets {@code out} to a start less the sum of weights[k] rows[chosen[k]] over k below {@code count}. */
    public static void subtract(
            double[] start, double[][] rows, int[] chosen, double[] weights, int count, double[] out) {
        if (count == 0) {
            System.arraycopy(start, 0, out, 0, out.length);
        }
        Loops loops = Simd.Loop.SUBTRACT_FOUR.get();
        for (int k = 0, last = count - 1; k < count; k += 4) {
            loops.subtractFour(
                    k == 0 ? start : out,
                    weights[k],
                    rows[chosen[k]],
                    k + 1 < count ? weights[k + 1] : 0,
                    rows[chosen[Math.min(k + 1, last)]],
                    k + 2 < count ? weights[k + 2] : 0,
                    rows[chosen[Math.min(k + 2, last)]],
                    k + 3 < count ? weights[k + 3] : 0,
                    rows[chosen[Math.min(k + 3, last)]],
                    out,
                    out.length);
        }
    }

    /** Adds a p + b q + c r + d s to y for i in [from, to) or, unless {@code keep} is set, replaces y with it. */
    public static void addFour(
            boolean keep,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            double[] y,
            int from,
            int to) {
        if (keep) {
            for (int i = from; i < to; i++) {
                y[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
            }
        } else {
            for (int i = from; i < to; i++) {
                y[i] = (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
            }
        }
    }

    /** Lists the i below {@code length} with |x[i]| > limit and returns their number. {@code marks} is scratch space. */
    public static int findAbove(double[] x, double limit, int length, double[] marks, int[] out) {
        double finite = Math.min(limit, Double.MAX_VALUE);
        for (int i = 0; i < length; i++) {
            double excess = Math.abs(x[i]) - finite;
            marks[i] = excess + Math.abs(excess);
        }
        return listMarked(marks, length, out);
    }

    /** The same for |x[i] - z[i]| > limit. */
    public static int findApart(double[] x, double[] z, double limit, int length, double[] marks, int[] out) {
        double finite = Math.min(limit, Double.MAX_VALUE);
        for (int i = 0; i < length; i++) {
            double excess = Math.abs(x[i] - z[i]) - finite;
            marks[i] = excess + Math.abs(excess);
        }
        return listMarked(marks, length, out);
    }

    /** The compiler vectorises no search. But it does the marking, and the JVM's own search for a mismatch then finds where a run of zeros ends. */
    private static int listMarked(double[] marks, int length, int[] out) {
        int count = 0;
        if (length <= SHORT) {
            for (int i = 0; i < length; i++) {
                out[count] = i;
                count += Ordering.differ(Double.doubleToRawLongBits(marks[i]), 0);
            }
            return count;
        }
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

    /** Does y[i] = old[i] + factor (y[i] - old[i]) for i in [from, to), and raises longest[i] to the |y[i] - old[i]| before. One maximum would not be vectorised. */
    public static void extrapolate(double[] old, double factor, double[] y, double[] longest, int from, int to) {
        for (int i = from; i < to; i++) {
            double step = y[i] - old[i];
            longest[i] = Math.max(longest[i], Math.abs(step));
            y[i] = (old[i] + factor * step + FLUSH) - FLUSH;
        }
    }

    /**
     * Returns the largest violation of the lasso's optimality conditions, and at least 0.
     */
    public static double violation(double[] coefficients, double[] gradients, double[] penalties, int length) {
        double largest = 0;
        for (int k = 0; k < length; k++) {
            // Zeros come in no order, so masks stand in for a branch. The product lets a coefficient that is NaN show.
            long bits = Double.doubleToRawLongBits(coefficients[k]);
            long nonZero = -Ordering.differ(bits << 1, 0);
            long penalty = Double.doubleToRawLongBits(penalties[k]);
            double violation =
                    Math.abs(gradients[k] - Double.longBitsToDouble((penalty | (bits & Long.MIN_VALUE)) & nonZero))
                            - Double.longBitsToDouble(penalty & ~nonZero)
                            + 0 * coefficients[k];
            largest = Math.max(largest, violation);
        }
        return largest;
    }

    /** Does {@link #eliminate} for four columns from {@code first}, over a multiple of twice {@link #PARTS} rows. */
    public static void eliminateFour(double[][] columns, int first, int from, int to, int top, int bottom) {
        for (int j = first; j < first + 4; j++) {
            int k = from;
            for (; k + 4 <= to; k += 4) {
                subtractFour(columns[k], columns[k + 1], columns[k + 2], columns[k + 3], j, columns[j], top, bottom);
            }
            for (; k < to; k++) {
                double[] column = columns[k];
                for (int i = top; i < bottom; i++) {
                    columns[j][i] -= column[j] * column[i];
                }
            }
        }
    }

    private static void subtractFour(
            double[] p, double[] q, double[] r, double[] s, int j, double[] y, int from, int to) {
        double a = p[j];
        double b = q[j];
        double c = r[j];
        double d = s[j];
        for (int i = from; i < to; i++) {
            y[i] = y[i] - a * p[i] - b * q[i] - c * r[i] - d * s[i];
        }
    }

    /** For each k in [from, to), subtracts columns[k][j] times column k from column j, over the rows [top, bottom). */
    public static void eliminate(double[][] columns, int j, int from, int to, int top, int bottom) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            double[] p = columns[k];
            double[] q = columns[k + 1];
            double[] r = columns[k + 2];
            double[] s = columns[k + 3];
            addFour(true, -p[j], p, -q[j], q, -r[j], r, -s[j], s, columns[j], top, bottom);
        }
        if (k < to) {
            double[] p = columns[k];
            double[] q = columns[Math.min(k + 1, to - 1)];
            double[] r = columns[to - 1];
            addFour(
                    true,
                    -p[j],
                    p,
                    k + 1 < to ? -q[j] : 0,
                    q,
                    k + 2 < to ? -r[j] : 0,
                    r,
                    0,
                    r,
                    columns[j],
                    top,
                    bottom);
        }
    }
}
