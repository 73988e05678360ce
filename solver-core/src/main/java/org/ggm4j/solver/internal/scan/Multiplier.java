package org.ggm4j.solver.internal.scan;

import org.ggm4j.solver.internal.kernel.SingleKernels;
import org.ggm4j.solver.internal.kernel.TileKernels;
import org.ggm4j.solver.internal.run.BackendChoice;
import org.ggm4j.spi.Panel;
import org.jspecify.annotations.Nullable;

/** What packs panels, with the kernels that keep up with their products. */
record Multiplier(@Nullable TileKernels vector, BackendChoice backend) {
    /** Taller panels outgrow the cache, which a native backend allows for. */
    private static final int TALLEST = 2000;

    /** The vector kernel is as fast as OpenBLAS at its best, and needs no copy of its result. */
    static Multiplier fastest(int rows, BackendChoice backend) {
        return new Multiplier(
                !backend.isNative() || rows <= TALLEST ? TileKernels.find().orElse(null) : null, backend);
    }

    Panel pack(int rows, float[] values) {
        return vector != null
                ? vector.pack(rows, values.length / rows, values)
                : backend.backend().pack(rows, values.length / rows, values);
    }

    int nextAbove(float[] x, int from, int to, float limit) {
        return vector != null ? vector.nextAbove(x, from, to, limit) : SingleKernels.nextAbove(x, from, to, limit);
    }
}
