package org.ggm4j.solver.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.ggm4j.spi.Panel;

/** The {@link TileKernels} on the Vector API. */
final class VectorTiles implements TileKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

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
    public int findAbove(float[] x, float limit, int length, int[] out) {
        FloatVector bound = FloatVector.broadcast(SPECIES, limit);
        int count = 0;
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            if (!FloatVector.fromArray(SPECIES, x, i).abs().lt(bound).allTrue()) {
                count = list(x, limit, i, i + LANES, out, count);
            }
        }
        return list(x, limit, i, length, out, count);
    }

    private static int list(float[] x, float limit, int from, int to, int[] out, int listed) {
        int count = listed;
        for (int at = from; at < to; at++) {
            out[count] = at;
            count += Math.abs(x[at]) <= limit ? 0 : 1;
        }
        return count;
    }
}
