package org.ggm4j.solver.internal.linalg;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.ggm4j.spi.Panel;
import org.jspecify.annotations.Nullable;

/**
 * A panel whose products are summed in a tile of 2 x 4 registers, which keeps two multipliers busy. With 2 x 6 the compiler runs out of
 * registers in about one JVM in four, and the kernel is then half as fast.
 */
final class VectorPanel extends Panel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int GROUP = 2 * LANES;
    private static final int FEW = 4;

    /** Each holds so many columns by row, the last with zeros to fill it. */
    private final float[][] groups;

    /** The same with {@link #FEW} columns each, once the panel has been the second factor. */
    private volatile float @Nullable [][] few;

    VectorPanel(int rows, int columns, float[] values) {
        super(rows, columns);
        groups = new float[(columns + GROUP - 1) / GROUP][rows * GROUP];
        for (int j = 0; j < columns; j++) {
            copy(values, j * rows, 1, groups[j / GROUP], j % GROUP, GROUP);
        }
    }

    private static void copy(float[] source, int first, int step, float[] group, int place, int width) {
        for (int from = first, to = place; to < group.length; from += step, to += width) {
            group[to] = source[from];
        }
    }

    private float[][] few() {
        float[][] known = few;
        if (known == null) {
            known = new float[(columns() + FEW - 1) / FEW][rows() * FEW];
            for (int j = 0; j < columns(); j++) {
                copy(groups[j / GROUP], j % GROUP, GROUP, known[j / FEW], j % FEW, FEW);
            }
            few = known;
        }
        return known;
    }

    @Override
    protected void computeCrossProduct(Panel b, float[] out) {
        float[][] others = ((VectorPanel) b).few();
        float[] edge = new float[FEW * GROUP];
        for (int i = 0; i < columns(); i += GROUP) {
            for (int j = 0; j < b.columns(); j += FEW) {
                boolean inside = i + GROUP <= columns() && j + FEW <= b.columns();
                multiplyTile(
                        groups[i / GROUP],
                        others[j / FEW],
                        rows(),
                        inside ? out : edge,
                        inside ? i + j * columns() : 0,
                        inside ? columns() : GROUP);
                for (int k = 0; !inside && k < Math.min(FEW, b.columns() - j); k++) {
                    System.arraycopy(edge, k * GROUP, out, i + (j + k) * columns(), Math.min(GROUP, columns() - i));
                }
            }
        }
    }

    static void multiplyTile(float[] group, float[] few, int rows, float[] out, int at, int stride) {

        FloatVector a0 = FloatVector.zero(SPECIES);
        FloatVector a1 = a0;
        FloatVector b0 = a0;
        FloatVector b1 = a0;
        FloatVector c0 = a0;
        FloatVector c1 = a0;
        FloatVector d0 = a0;
        FloatVector d1 = a0;
        for (int narrow = 0; narrow < rows * FEW; narrow += FEW) {
            int wide = narrow * (GROUP / FEW);
            FloatVector x0 = FloatVector.fromArray(SPECIES, group, wide);
            FloatVector x1 = FloatVector.fromArray(SPECIES, group, wide + LANES);
            FloatVector y = FloatVector.broadcast(SPECIES, few[narrow]);
            a0 = x0.fma(y, a0);
            a1 = x1.fma(y, a1);
            y = FloatVector.broadcast(SPECIES, few[narrow + 1]);
            b0 = x0.fma(y, b0);
            b1 = x1.fma(y, b1);
            y = FloatVector.broadcast(SPECIES, few[narrow + 2]);
            c0 = x0.fma(y, c0);
            c1 = x1.fma(y, c1);
            y = FloatVector.broadcast(SPECIES, few[narrow + 3]);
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
}
