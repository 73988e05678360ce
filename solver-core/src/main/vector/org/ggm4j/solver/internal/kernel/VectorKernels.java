package org.ggm4j.solver.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API; remainders go to the plain ones. Fused multiply-add is avoided: these loops wait for
 * memory, and Java emulates it very slowly on a processor that lacks it.
 */
final class VectorKernels extends VectorSingleKernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > PARTS ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    VectorKernels() {
        if (LANES < 2) {
            throw new UnsupportedOperationException("the processor has no vector registers");
        }
    }

    @Override
    public String toString() {
        return "vector (" + SPECIES.vectorBitSize() + " bits)";
    }

    private static DoubleVector load(double[] x, int at) {
        return DoubleVector.fromArray(SPECIES, x, at);
    }

    /** The lanes are added one by one, since {@code reduceLanes} may take another order once it is compiled. */
    @Override
    public double dot(double[] x, double[] z, int length) {
        int whole = length & -PARTS;
        double sum = 0;
        for (int part = 0; part < PARTS; part += LANES) {
            DoubleVector sums = DoubleVector.zero(SPECIES);
            for (int i = part; i < whole; i += PARTS) {
                sums = sums.add(load(x, i).mul(load(z, i)));
            }
            for (int lane = 0; lane < LANES; lane++) {
                sum += sums.lane(lane);
            }
        }
        for (int i = whole; i < length; i++) {
            sum += x[i] * z[i];
        }
        return sum;
    }

    @Override
    public void addScaled(double a, double[] x, int offset, double[] y, int length) {
        DoubleVector scale = DoubleVector.broadcast(SPECIES, a);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            load(x, offset + i).mul(scale).add(load(y, i)).intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] += a * x[offset + i];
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
        DoubleVector va = DoubleVector.broadcast(SPECIES, a);
        DoubleVector vb = DoubleVector.broadcast(SPECIES, b);
        DoubleVector vc = DoubleVector.broadcast(SPECIES, c);
        DoubleVector vd = DoubleVector.broadcast(SPECIES, d);
        int i = from;
        if (keep) {
            for (; i <= to - LANES; i += LANES) {
                load(p, i)
                        .mul(va)
                        .add(load(q, i).mul(vb))
                        .add(load(r, i).mul(vc).add(load(s, i).mul(vd)))
                        .add(load(y, i))
                        .intoArray(y, i);
            }
        } else {
            for (; i <= to - LANES; i += LANES) {
                load(p, i)
                        .mul(va)
                        .add(load(q, i).mul(vb))
                        .add(load(r, i).mul(vc).add(load(s, i).mul(vd)))
                        .intoArray(y, i);
            }
        }
        for (; i < to; i++) {
            double sum = (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
            y[i] = keep ? y[i] + sum : sum;
        }
    }

    @Override
    public int findAbove(double[] x, double limit, int length, int[] out) {
        DoubleVector bound = DoubleVector.broadcast(SPECIES, limit);
        int count = 0;
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            if (!load(x, i).abs().lt(bound).allTrue()) {
                for (int at = i; at < i + LANES; at++) {
                    out[count] = at;
                    count += exceeds(x[at], limit);
                }
            }
        }
        return listAbove(x, limit, i, length, out, count);
    }

    @Override
    public int findApart(double[] x, double[] z, double limit, int length, int[] out) {
        DoubleVector bound = DoubleVector.broadcast(SPECIES, limit);
        int count = 0;
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            if (!load(x, i).sub(load(z, i)).abs().lt(bound).allTrue()) {
                for (int at = i; at < i + LANES; at++) {
                    out[count] = at;
                    count += exceeds(x[at] - z[at], limit);
                }
            }
        }
        return listApart(x, z, limit, i, length, out, count);
    }

    /** Returns 1 unless |value| ≤ limit. Comparing the bits ranks NaN highest, with no branch for a predictor to miss. */
    static int exceeds(double value, double limit) {
        long bound = limit >= 0 ? Double.doubleToRawLongBits(limit) & Long.MAX_VALUE : -1;
        return (int) ((bound - (Double.doubleToRawLongBits(value) & Long.MAX_VALUE)) >>> 63);
    }

    @Override
    public double extrapolate(double[] old, double factor, double[] y, int from, int to) {
        if (to - from < LANES) {
            return super.extrapolate(old, factor, y, from, to);
        }
        DoubleVector scale = DoubleVector.broadcast(SPECIES, factor);
        DoubleVector flush = DoubleVector.broadcast(SPECIES, FLUSH);
        DoubleVector largest = DoubleVector.zero(SPECIES);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector before = load(old, i);
            DoubleVector step = load(y, i).sub(before);
            largest = largest.max(step.abs());
            before.add(step.mul(scale)).add(flush).sub(flush).intoArray(y, i);
        }
        return Math.max(largest.reduceLanes(VectorOperators.MAX), super.extrapolate(old, factor, y, i, to));
    }

    @Override
    public double violation(double[] coefficients, double[] gradients, double[] penalties, int length) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector largest = zero;
        for (int k = 0; k < length; k += LANES) {
            DoubleVector coefficient = load(coefficients, k);
            DoubleVector above = load(gradients, k).sub(load(penalties, k));
            DoubleVector below = load(gradients, k).add(load(penalties, k));
            // How far the gradient is over the top of its allowed interval, and under the bottom.
            DoubleVector over = above.blend(below, coefficient.lt(zero));
            DoubleVector under = zero.sub(below.blend(above, zero.lt(coefficient)));
            largest = largest.max(over.max(under).add(coefficient.sub(coefficient)));
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }

    @Override
    public void eliminateFour(double[][] columns, int first, int from, int to, int top, int bottom) {
        for (int at = top; at < bottom; at += 2 * LANES) {
            eliminateTile(columns, first, from, to, at);
        }
    }

    private static void eliminateTile(double[][] columns, int first, int from, int to, int at) {
        DoubleVector aHigh = load(columns[first], at);
        DoubleVector aLow = load(columns[first], at + LANES);
        DoubleVector bHigh = load(columns[first + 1], at);
        DoubleVector bLow = load(columns[first + 1], at + LANES);
        DoubleVector cHigh = load(columns[first + 2], at);
        DoubleVector cLow = load(columns[first + 2], at + LANES);
        DoubleVector dHigh = load(columns[first + 3], at);
        DoubleVector dLow = load(columns[first + 3], at + LANES);
        for (int k = from; k < to; k++) {
            double[] column = columns[k];
            DoubleVector high = load(column, at);
            DoubleVector low = load(column, at + LANES);
            DoubleVector weight = DoubleVector.broadcast(SPECIES, column[first]);
            aHigh = aHigh.sub(high.mul(weight));
            aLow = aLow.sub(low.mul(weight));
            weight = DoubleVector.broadcast(SPECIES, column[first + 1]);
            bHigh = bHigh.sub(high.mul(weight));
            bLow = bLow.sub(low.mul(weight));
            weight = DoubleVector.broadcast(SPECIES, column[first + 2]);
            cHigh = cHigh.sub(high.mul(weight));
            cLow = cLow.sub(low.mul(weight));
            weight = DoubleVector.broadcast(SPECIES, column[first + 3]);
            dHigh = dHigh.sub(high.mul(weight));
            dLow = dLow.sub(low.mul(weight));
        }
        aHigh.intoArray(columns[first], at);
        aLow.intoArray(columns[first], at + LANES);
        bHigh.intoArray(columns[first + 1], at);
        bLow.intoArray(columns[first + 1], at + LANES);
        cHigh.intoArray(columns[first + 2], at);
        cLow.intoArray(columns[first + 2], at + LANES);
        dHigh.intoArray(columns[first + 3], at);
        dLow.intoArray(columns[first + 3], at + LANES);
    }

    @Override
    public void multiplyPanel(int[] starts, int[] indices, double[] values, double[] panel, double[] out) {
        for (int row = 0; row < starts.length - 1; row++) {
            for (int lane = 0; lane < PANEL; lane += 4 * LANES) {
                multiplyRow(indices, values, starts[row], starts[row + 1], panel, lane, out, row * PANEL + lane);
            }
        }
    }

    private static void multiplyRow(
            int[] indices, double[] values, int from, int to, double[] panel, int lane, double[] out, int target) {
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        for (int at = from; at < to; at++) {
            DoubleVector value = DoubleVector.broadcast(SPECIES, values[at]);
            int base = indices[at] * PANEL + lane;
            a = a.add(load(panel, base).mul(value));
            b = b.add(load(panel, base + LANES).mul(value));
            c = c.add(load(panel, base + 2 * LANES).mul(value));
            d = d.add(load(panel, base + 3 * LANES).mul(value));
        }
        a.intoArray(out, target);
        b.intoArray(out, target + LANES);
        c.intoArray(out, target + 2 * LANES);
        d.intoArray(out, target + 3 * LANES);
    }
}
