package org.ggm4j.solver.internal.run;

import java.util.Locale;
import org.ggm4j.InsufficientMemoryException;

/** Refuses work that the heap cannot hold, before it is allocated. */
public final class Memory {
    private static final double MEGABYTE = 1 << 20;

    private Memory() {}

    /** Returns the bytes of a dense size x size matrix. */
    public static double ofSquare(int size) {
        return 8.0 * size * size;
    }

    public static double limit() {
        return (double) Runtime.getRuntime().maxMemory();
    }

    /** Throws unless that many more bytes fit, naming {@code what} needs them and an {@code alternative} to more heap. */
    public static void require(double bytes, String what, String alternative) {
        if (bytes <= available()) {
            return;
        }
        if (bytes < limit()) {
            // Garbage counts as used, and must not be the reason for a refusal.
            System.gc();
        }
        double available = available();
        if (bytes > available) {
            double suggested = Math.ceil(1.3 * (limit() - available + bytes) / (1024 * MEGABYTE));
            throw new InsufficientMemoryException(String.format(
                    Locale.ROOT,
                    "%s needs about %.0f MB of memory, but only %.0f MB of the Java heap is free. Give Java more (-Xmx%.0fg), or %s",
                    what,
                    bytes / MEGABYTE,
                    Math.max(0, available) / MEGABYTE,
                    suggested,
                    alternative));
        }
    }

    private static double available() {
        Runtime runtime = Runtime.getRuntime();
        // A collector cannot fill its last tenth.
        return 0.9 * limit() - (double) (runtime.totalMemory() - runtime.freeMemory());
    }
}
