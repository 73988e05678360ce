package org.ggm4j.solver.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Exact products of one column with four others at a time. Two registers hold the {@link Kernels#PARTS} of each sum, so the bits are the plain kernel's. */
final class VectorDots {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;

    static void warmUp() {
        double[] blank = new double[2 * Kernels.PARTS];
        for (int call = 0; call < VectorTiles.WARMING_CALLS; call++) {
            sumParts(blank, blank, blank, blank, blank, blank, 0, call % 4);
        }
    }

    private VectorDots() {}

    static void dots(double[] x, double[][] rows, int[] chosen, int from, int to, double[] out, int offset) {
        int last = to - 1;
        for (int k = from; k < to; k += 4) {
            sumParts(
                    x,
                    rows[chosen[k]],
                    rows[chosen[Math.min(k + 1, last)]],
                    rows[chosen[Math.min(k + 2, last)]],
                    rows[chosen[Math.min(k + 3, last)]],
                    out,
                    offset + k,
                    offset + last);
        }
        for (int k = from; k < to && x.length % Kernels.PARTS > 0; k++) {
            out[offset + k] = finish(x, rows[chosen[k]], out[offset + k]);
        }
    }

    private static double finish(double[] x, double[] z, double parts) {
        double sum = parts;
        for (int i = x.length & -Kernels.PARTS; i < x.length; i++) {
            sum += x[i] * z[i];
        }
        return sum;
    }

    /** Columns past the last repeat it, and so does their place in the output. */
    private static void sumParts(
            double[] x, double[] p, double[] q, double[] r, double[] s, double[] out, int at, int last) {
        DoubleVector a0 = DoubleVector.zero(SPECIES);
        DoubleVector a1 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector c0 = a0;
        DoubleVector c1 = a0;
        DoubleVector d0 = a0;
        DoubleVector d1 = a0;
        for (int i = 0; i <= x.length - Kernels.PARTS; i += Kernels.PARTS) {
            DoubleVector low = DoubleVector.fromArray(SPECIES, x, i);
            DoubleVector high = DoubleVector.fromArray(SPECIES, x, i + 4);
            a0 = a0.add(low.mul(DoubleVector.fromArray(SPECIES, p, i)));
            a1 = a1.add(high.mul(DoubleVector.fromArray(SPECIES, p, i + 4)));
            b0 = b0.add(low.mul(DoubleVector.fromArray(SPECIES, q, i)));
            b1 = b1.add(high.mul(DoubleVector.fromArray(SPECIES, q, i + 4)));
            c0 = c0.add(low.mul(DoubleVector.fromArray(SPECIES, r, i)));
            c1 = c1.add(high.mul(DoubleVector.fromArray(SPECIES, r, i + 4)));
            d0 = d0.add(low.mul(DoubleVector.fromArray(SPECIES, s, i)));
            d1 = d1.add(high.mul(DoubleVector.fromArray(SPECIES, s, i + 4)));
        }
        a0 = a0.add(a1);
        b0 = b0.add(b1);
        c0 = c0.add(c1);
        d0 = d0.add(d1);
        out[at] = (a0.lane(0) + a0.lane(1)) + (a0.lane(2) + a0.lane(3));
        out[Math.min(at + 1, last)] = (b0.lane(0) + b0.lane(1)) + (b0.lane(2) + b0.lane(3));
        out[Math.min(at + 2, last)] = (c0.lane(0) + c0.lane(1)) + (c0.lane(2) + c0.lane(3));
        out[Math.min(at + 3, last)] = (d0.lane(0) + d0.lane(1)) + (d0.lane(2) + d0.lane(3));
    }
}
