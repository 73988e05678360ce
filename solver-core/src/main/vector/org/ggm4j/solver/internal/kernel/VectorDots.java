package org.ggm4j.solver.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Exact products of one column with four others at a time. Two registers hold the {@link Kernels#PARTS} of each sum, so the bits are the plain kernel's. */
final class VectorDots {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;

    static void warmUp() {
        double[] blank = new double[2 * Kernels.PARTS];
        double[] parts = new double[4 * Kernels.PARTS];
        for (int call = 0; call < VectorTiles.WARMING_CALLS; call++) {
            sumParts(blank, blank, blank, blank, blank, parts);
        }
    }

    private VectorDots() {}

    static void dots(double[] x, double[][] rows, int[] chosen, int from, int to, double[] out, int offset) {
        double[] parts = new double[4 * Kernels.PARTS];
        int last = to - 1;
        for (int k = from; k < to; k += 4) {
            sumParts(
                    x,
                    rows[chosen[k]],
                    rows[chosen[Math.min(k + 1, last)]],
                    rows[chosen[Math.min(k + 2, last)]],
                    rows[chosen[Math.min(k + 3, last)]],
                    parts);
            for (int own = k; own < Math.min(to, k + 4); own++) {
                out[offset + own] = finish(x, rows[chosen[own]], parts, (own - k) * Kernels.PARTS);
            }
        }
    }

    private static double finish(double[] x, double[] z, double[] parts, int at) {
        double sum = parts[at]
                + parts[at + 1]
                + parts[at + 2]
                + parts[at + 3]
                + parts[at + 4]
                + parts[at + 5]
                + parts[at + 6]
                + parts[at + 7];
        for (int i = x.length & -Kernels.PARTS; i < x.length; i++) {
            sum += x[i] * z[i];
        }
        return sum;
    }

    private static void sumParts(double[] x, double[] p, double[] q, double[] r, double[] s, double[] parts) {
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
        a0.intoArray(parts, 0);
        a1.intoArray(parts, 4);
        b0.intoArray(parts, 8);
        b1.intoArray(parts, 12);
        c0.intoArray(parts, 16);
        c1.intoArray(parts, 20);
        d0.intoArray(parts, 24);
        d1.intoArray(parts, 28);
    }
}
