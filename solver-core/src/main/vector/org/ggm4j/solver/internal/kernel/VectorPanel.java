package org.ggm4j.solver.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.ggm4j.spi.Panel;

/** A panel whose products are summed in a tile of registers: 4 x 4 of 512 bits, of which there are 32, or else 2 x 4.
 * They only screen, so they need not match the plain kernels' bits. */
final class VectorPanel extends Panel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final boolean WIDE = LANES > 8;
    private static final int GROUP = (WIDE ? 4 : 2) * LANES;

    /** Each holds so many columns by row, the last with zeros to fill it. */
    private final float[][] groups;

    static void warmUp() {
        float[] blank = new float[8 * GROUP];

        for (int call = 0; call < VectorTiles.WARMING_CALLS; call++) {
            multiplyTile(blank, blank, 0, blank, 0, GROUP);
        }
    }

    VectorPanel(int rows, int columns, float[] values) {
        super(rows, columns);
        groups = new float[(columns + GROUP - 1) / GROUP][rows * GROUP];
        for (int j = 0; j < columns; j++) {
            float[] group = groups[j / GROUP];
            for (int i = 0; i < rows; i++) {
                group[i * GROUP + j % GROUP] = values[i + j * rows];
            }
        }
    }

    @Override
    protected void computeCrossProduct(Panel b, float[] out) {
        float[][] others = ((VectorPanel) b).groups;
        float[] edge = new float[4 * GROUP];
        for (int i = 0; i < columns(); i += GROUP) {
            for (int j = 0; j < b.columns(); j += 4) {
                if (i + GROUP <= columns() && j + 4 <= b.columns()) {
                    multiplyTile(groups[i / GROUP], others[j / GROUP], j % GROUP, out, i + j * columns(), columns());
                } else {
                    multiplyTile(groups[i / GROUP], others[j / GROUP], j % GROUP, edge, 0, GROUP);
                    for (int k = 0; k < Math.min(4, b.columns() - j); k++) {
                        System.arraycopy(edge, k * GROUP, out, i + (j + k) * columns(), Math.min(GROUP, columns() - i));
                    }
                }
            }
        }
    }

    /** Multiplies all the columns of one group by four of another, from {@code first}. */
    private static void multiplyTile(float[] group, float[] other, int first, float[] out, int at, int stride) {
        if (WIDE) {
            multiplyWide(group, other, first, out, at, stride);
        } else {
            multiplyNarrow(group, other, first, out, at, stride);
        }
    }

    private static void multiplyNarrow(float[] group, float[] other, int first, float[] out, int at, int stride) {
        FloatVector a0 = FloatVector.zero(SPECIES);
        FloatVector a1 = a0;
        FloatVector b0 = a0;
        FloatVector b1 = a0;
        FloatVector c0 = a0;
        FloatVector c1 = a0;
        FloatVector d0 = a0;
        FloatVector d1 = a0;
        for (int row = 0; row < group.length; row += GROUP) {
            FloatVector x0 = FloatVector.fromArray(SPECIES, group, row);
            FloatVector x1 = FloatVector.fromArray(SPECIES, group, row + LANES);
            FloatVector y = FloatVector.broadcast(SPECIES, other[row + first]);
            a0 = x0.fma(y, a0);
            a1 = x1.fma(y, a1);
            y = FloatVector.broadcast(SPECIES, other[row + first + 1]);
            b0 = x0.fma(y, b0);
            b1 = x1.fma(y, b1);
            y = FloatVector.broadcast(SPECIES, other[row + first + 2]);
            c0 = x0.fma(y, c0);
            c1 = x1.fma(y, c1);
            y = FloatVector.broadcast(SPECIES, other[row + first + 3]);
            d0 = x0.fma(y, d0);
            d1 = x1.fma(y, d1);
        }
        a0.intoArray(out, at);
        a1.intoArray(out, at + LANES);
        b0.intoArray(out, at + stride);
        b1.intoArray(out, at + stride + LANES);
        c0.intoArray(out, at + 2 * stride);
        c1.intoArray(out, at + 2 * stride + LANES);
        d0.intoArray(out, at + 3 * stride);
        d1.intoArray(out, at + 3 * stride + LANES);
    }

    private static void multiplyWide(float[] group, float[] other, int first, float[] out, int at, int stride) {
        FloatVector a0 = FloatVector.zero(SPECIES);
        FloatVector a1 = a0;
        FloatVector a2 = a0;
        FloatVector a3 = a0;
        FloatVector b0 = a0;
        FloatVector b1 = a0;
        FloatVector b2 = a0;
        FloatVector b3 = a0;
        FloatVector c0 = a0;
        FloatVector c1 = a0;
        FloatVector c2 = a0;
        FloatVector c3 = a0;
        FloatVector d0 = a0;
        FloatVector d1 = a0;
        FloatVector d2 = a0;
        FloatVector d3 = a0;
        for (int row = 0; row < group.length; row += GROUP) {
            FloatVector x0 = FloatVector.fromArray(SPECIES, group, row);
            FloatVector x1 = FloatVector.fromArray(SPECIES, group, row + LANES);
            FloatVector x2 = FloatVector.fromArray(SPECIES, group, row + 2 * LANES);
            FloatVector x3 = FloatVector.fromArray(SPECIES, group, row + 3 * LANES);
            FloatVector y = FloatVector.broadcast(SPECIES, other[row + first]);
            a0 = x0.fma(y, a0);
            a1 = x1.fma(y, a1);
            a2 = x2.fma(y, a2);
            a3 = x3.fma(y, a3);
            y = FloatVector.broadcast(SPECIES, other[row + first + 1]);
            b0 = x0.fma(y, b0);
            b1 = x1.fma(y, b1);
            b2 = x2.fma(y, b2);
            b3 = x3.fma(y, b3);
            y = FloatVector.broadcast(SPECIES, other[row + first + 2]);
            c0 = x0.fma(y, c0);
            c1 = x1.fma(y, c1);
            c2 = x2.fma(y, c2);
            c3 = x3.fma(y, c3);
            y = FloatVector.broadcast(SPECIES, other[row + first + 3]);
            d0 = x0.fma(y, d0);
            d1 = x1.fma(y, d1);
            d2 = x2.fma(y, d2);
            d3 = x3.fma(y, d3);
        }
        a0.intoArray(out, at);
        a1.intoArray(out, at + LANES);
        a2.intoArray(out, at + 2 * LANES);
        a3.intoArray(out, at + 3 * LANES);
        b0.intoArray(out, at + stride);
        b1.intoArray(out, at + stride + LANES);
        b2.intoArray(out, at + stride + 2 * LANES);
        b3.intoArray(out, at + stride + 3 * LANES);
        c0.intoArray(out, at + 2 * stride);
        c1.intoArray(out, at + 2 * stride + LANES);
        c2.intoArray(out, at + 2 * stride + 2 * LANES);
        c3.intoArray(out, at + 2 * stride + 3 * LANES);
        d0.intoArray(out, at + 3 * stride);
        d1.intoArray(out, at + 3 * stride + LANES);
        d2.intoArray(out, at + 3 * stride + 2 * LANES);
        d3.intoArray(out, at + 3 * stride + 3 * LANES);
    }
}
