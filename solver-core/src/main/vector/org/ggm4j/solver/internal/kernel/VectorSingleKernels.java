package org.ggm4j.solver.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.ggm4j.spi.Panel;

/** The single-precision counterpart of {@link VectorKernels}. */
class VectorSingleKernels extends PlainKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final VectorSpecies<Float> SUMS = LANES > Kernels.PARTS ? FloatVector.SPECIES_256 : SPECIES;

    private static FloatVector load(float[] x, int at) {
        return FloatVector.fromArray(SPECIES, x, at);
    }

    @Override
    public double dot(float[] x, float[] z, int length) {
        int whole = length & -Kernels.PARTS;
        float sum = 0;
        for (int part = 0; part < Kernels.PARTS; part += SUMS.length()) {
            FloatVector sums = FloatVector.zero(SUMS);
            for (int i = part; i < whole; i += Kernels.PARTS) {
                sums = sums.add(FloatVector.fromArray(SUMS, x, i).mul(FloatVector.fromArray(SUMS, z, i)));
            }
            for (int lane = 0; lane < SUMS.length(); lane++) {
                sum += sums.lane(lane);
            }
        }
        for (int i = whole; i < length; i++) {
            sum += x[i] * z[i];
        }
        return sum;
    }

    @Override
    public void addFour(
            boolean keep, float a, float[] p, float b, float[] q, float c, float[] r, float d, float[] s, float[] y) {
        FloatVector va = FloatVector.broadcast(SPECIES, a);
        FloatVector vb = FloatVector.broadcast(SPECIES, b);
        FloatVector vc = FloatVector.broadcast(SPECIES, c);
        FloatVector vd = FloatVector.broadcast(SPECIES, d);
        int i = 0;
        if (keep) {
            for (; i <= y.length - LANES; i += LANES) {
                load(p, i)
                        .mul(va)
                        .add(load(q, i).mul(vb))
                        .add(load(r, i).mul(vc).add(load(s, i).mul(vd)))
                        .add(load(y, i))
                        .intoArray(y, i);
            }
        } else {
            for (; i <= y.length - LANES; i += LANES) {
                load(p, i)
                        .mul(va)
                        .add(load(q, i).mul(vb))
                        .add(load(r, i).mul(vc).add(load(s, i).mul(vd)))
                        .intoArray(y, i);
            }
        }
        for (; i < y.length; i++) {
            float sum = (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
            y[i] = keep ? y[i] + sum : sum;
        }
    }

    @Override
    public int findApart(float[] x, float[] z, float limit, int length, int[] out) {
        FloatVector bound = FloatVector.broadcast(SPECIES, limit);
        int count = 0;
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            if (!load(x, i).sub(load(z, i)).abs().lt(bound).allTrue()) {
                for (int at = i; at < i + LANES; at++) {
                    out[count] = at;
                    count += VectorKernels.exceeds(x[at] - z[at], limit);
                }
            }
        }
        return listApart(x, z, limit, i, length, out, count);
    }

    @Override
    public double extrapolate(float[] old, float factor, float[] y, int from, int to) {
        FloatVector scale = FloatVector.broadcast(SPECIES, factor);
        FloatVector flush = FloatVector.broadcast(SPECIES, SINGLE_FLUSH);
        FloatVector largest = FloatVector.zero(SPECIES);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            FloatVector before = load(old, i);
            FloatVector step = load(y, i).sub(before);
            largest = largest.max(step.abs());
            before.add(step.mul(scale)).add(flush).sub(flush).intoArray(y, i);
        }
        return Math.max(largest.reduceLanes(VectorOperators.MAX), super.extrapolate(old, factor, y, i, to));
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public Panel pack(int rows, int columns, float[] values) {
        return new VectorPanel(rows, columns, values);
    }

    @Override
    public int findAbove(float[] x, float limit, int length, int[] out) {
        FloatVector bound = FloatVector.broadcast(SPECIES, limit);
        int count = 0;
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            if (!load(x, i).abs().lt(bound).allTrue()) {
                for (int at = i; at < i + LANES; at++) {
                    out[count] = at;
                    count += VectorKernels.exceeds(x[at], limit);
                }
            }
        }
        return listAbove(x, limit, i, length, out, count);
    }
}
