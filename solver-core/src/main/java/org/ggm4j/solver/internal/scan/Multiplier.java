package org.ggm4j.solver.internal.scan;

import org.ggm4j.solver.internal.kernel.KernelChoice;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.run.BackendChoice;
import org.ggm4j.spi.Panel;
import org.jspecify.annotations.Nullable;

/** What packs panels, with the kernels that keep up with their products. */
record Multiplier(@Nullable Kernels vector, BackendChoice backend) {
    /** Taller panels outgrow the cache, which a native backend allows for. */
    private static final int TALLEST = 2000;

    /** With 512 bits the kernel is as fast as OpenBLAS at its best, and with 256 still far faster than a backend in Java. */
    static Multiplier fastest(int rows, BackendChoice backend) {
        int needed = !backend.isNative() ? 8 : rows <= TALLEST ? 16 : Integer.MAX_VALUE;
        Kernels vector = KernelChoice.vector()
                .filter(kernels -> kernels.lanes() >= needed)
                .orElse(null);
        return new Multiplier(vector, backend);
    }

    Panel pack(int rows, float[] values) {
        return vector != null
                ? vector.pack(rows, values.length / rows, values)
                : backend.backend().pack(rows, values.length / rows, values);
    }

    Kernels kernels() {
        return vector != null ? vector : Kernels.best();
    }
}
