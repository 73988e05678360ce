package org.ggm4j.solver.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.ggm4j.spi.Panel;

/** The {@link TileKernels} on the Vector API. */
final class VectorTiles implements TileKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** About as many as the JVM waits for. */
    static final int WARMING_CALLS = 4000;

    /** Narrower registers may come without a fused multiply-add, which Java then emulates very slowly. */
    VectorTiles() {
        if (LANES < 8) {
            throw new UnsupportedOperationException("the processor's vector registers have fewer than 256 bits");
        }
    }

    @Override
    public String toString() {
        return "vector (" + SPECIES.vectorBitSize() + " bits)";
    }

    @Override
    public Panel pack(int rows, int columns, float[] values) {
        return new VectorPanel(rows, columns, values);
    }

    @Override
    public void dots(double[] x, double[][] rows, int[] chosen, int from, int to, double[] out, int offset) {
        VectorDots.dots(x, rows, chosen, from, to, out, offset);
    }

    @Override
    public int nextAbove(float[] x, int from, int to, float limit) {
        return SingleKernels.nextAbove(x, skipBelow(x, from, to, limit), to, limit);
    }

    private static int skipBelow(float[] x, int from, int to, float limit) {
        int i = from;
        while (i <= to - LANES
                && !FloatVector.fromArray(SPECIES, x, i)
                        .abs()
                        .compare(VectorOperators.GT, FloatVector.broadcast(SPECIES, limit))
                        .anyTrue()) {
            i += LANES;
        }
        return i;
    }

    @Override
    public void warmUp() {
        float[] blank = new float[2 * LANES];
        for (int call = 0; call < WARMING_CALLS; call++) {
            skipBelow(blank, 0, blank.length, call % 64 - 1);
        }
        VectorPanel.warmUp();
        VectorDots.warmUp();
    }
}
