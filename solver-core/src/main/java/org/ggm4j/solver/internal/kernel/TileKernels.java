package org.ggm4j.solver.internal.kernel;

import java.util.Objects;
import java.util.Optional;
import org.ggm4j.spi.Panel;

/**
 * What a pass over wide data needs from the Vector API. Vector code crawls until it is compiled, which a pass repays and the
 * short loops of {@link Kernels} do not.
 */
public interface TileKernels {
    /** Packs a column-major matrix. */
    Panel pack(int rows, int columns, float[] values);

    /** Returns the first i in [from, to) with |x[i]| > limit, or {@code to}. */
    int nextAbove(float[] x, int from, int to, float limit);

    /** Gets the kernels of a pass compiled on a few short products, in a fraction of the time that real ones would take. The earlier, the better. */
    void warmUp();

    /** Sets out[offset + k] to {@link Kernels#dot} of x and rows[chosen[k]], to the bit, for k in [from, to). */
    void dots(double[] x, double[][] rows, int[] chosen, int from, int to, double[] out, int offset);

    /** Returns the kernels, if this JVM can run them. */
    static Optional<TileKernels> find() {
        try {
            return Optional.of(load());
        } catch (UnsupportedOperationException e) {
            return Optional.empty();
        }
    }

    /** Returns "vector", or "plain" with the reason. */
    static String describe() {
        try {
            return load().toString();
        } catch (UnsupportedOperationException e) {
            return "plain (" + e.getMessage() + ")";
        }
    }

    /** Loads by name, so that no other class mentions the incubator module. */
    private static TileKernels load() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            throw new UnsupportedOperationException("the optimising compiler is off");
        }
        try {
            TileKernels.class
                    .getModule()
                    .addReads(Class.forName("jdk.incubator.vector.FloatVector").getModule());
            return Class.forName(TileKernels.class.getPackageName() + ".VectorTiles")
                    .asSubclass(TileKernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ClassNotFoundException e) {
            throw new UnsupportedOperationException("java was started without --add-modules jdk.incubator.vector", e);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new UnsupportedOperationException(
                    "the Vector API failed to load: " + Objects.requireNonNullElse(e.getCause(), e), e);
        }
    }
}
