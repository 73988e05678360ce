package org.ggm4j.solver.internal.kernel;

import java.util.Arrays;

/** Loops that index every array alike where they can, which is what the C2 compiler needs to vectorise them. */
final class PlainKernels extends PlainSingleKernels {
    static final Kernels INSTANCE = new PlainKernels();

    @Override
    public double dot(double[] x, double[] z, int length) {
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
        double sum = a + b + c + d + e + f + g + h;
        for (; i < length; i++) {
            sum += x[i] * z[i];
        }
        return sum;
    }

    @Override
    public void addScaled(double a, double[] x, int offset, double[] y, int length) {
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

    @Override
    public void combine(double[][] rows, int[] chosen, double[] weights, int count, double[] out, int from, int to) {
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

    @Override
    public void addFour(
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

    @Override
    public int findAbove(double[] x, double limit, int length, int[] out) {
        return listAbove(x, limit, 0, length, out, 0);
    }

    static int listAbove(double[] x, double limit, int from, int to, int[] out, int found) {
        int count = found;
        for (int i = from; i < to; i++) {
            if (!(Math.abs(x[i]) <= limit)) {
                out[count++] = i;
            }
        }
        return count;
    }

    @Override
    public int findApart(double[] x, double[] z, double limit, int length, int[] out) {
        return listApart(x, z, limit, 0, length, out, 0);
    }

    static int listApart(double[] x, double[] z, double limit, int from, int to, int[] out, int found) {
        int count = found;
        for (int i = from; i < to; i++) {
            if (!(Math.abs(x[i] - z[i]) <= limit)) {
                out[count++] = i;
            }
        }
        return count;
    }

    @Override
    public double extrapolate(double[] old, double factor, double[] y, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            double step = y[i] - old[i];
            if (Math.abs(step) > largest || Double.isNaN(step)) {
                largest = Math.abs(step);
            }
            y[i] = (old[i] + factor * step + FLUSH) - FLUSH;
        }
        return largest;
    }

    @Override
    public double violation(double[] coefficients, double[] gradients, double[] penalties, int length) {
        double largest = 0;
        for (int k = 0; k < length; k++) {
            double violation = coefficients[k] == 0
                    ? Math.abs(gradients[k]) - penalties[k]
                    : Math.abs(gradients[k] - Math.copySign(penalties[k], coefficients[k]));
            if (Double.isNaN(violation + coefficients[k])) {
                return Double.NaN;
            }
            if (violation > largest) {
                largest = violation;
            }
        }
        return largest;
    }

    @Override
    public void eliminateFour(double[][] columns, int first, int from, int to, int top, int bottom) {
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

    @Override
    public void eliminate(double[][] columns, int j, int from, int to, int top, int bottom) {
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

    @Override
    public void multiplyPanel(int[] starts, int[] indices, double[] values, double[] panel, double[] out) {
        for (int row = 0; row < starts.length - 1; row++) {
            for (int lane = 0; lane < PANEL; lane += 8) {
                multiplyEight(indices, values, starts[row], starts[row + 1], panel, lane, out, row * PANEL + lane);
            }
        }
    }

    private static void multiplyEight(
            int[] indices, double[] values, int from, int to, double[] panel, int lane, double[] out, int target) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double e = 0;
        double f = 0;
        double g = 0;
        double h = 0;
        for (int at = from; at < to; at++) {
            int base = indices[at] * PANEL + lane;
            double value = values[at];
            a += value * panel[base];
            b += value * panel[base + 1];
            c += value * panel[base + 2];
            d += value * panel[base + 3];
            e += value * panel[base + 4];
            f += value * panel[base + 5];
            g += value * panel[base + 6];
            h += value * panel[base + 7];
        }
        out[target] = a;
        out[target + 1] = b;
        out[target + 2] = c;
        out[target + 3] = d;
        out[target + 4] = e;
        out[target + 5] = f;
        out[target + 6] = g;
        out[target + 7] = h;
    }
}
