package org.ggm4j.backend.internal;

import java.util.function.Supplier;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.bytedeco.openblas.presets.openblas_nolapack.MklSetNumThreadsLocal;
import org.ggm4j.spi.Matrix;

/** The one OpenBLAS of a process, which the openblas backend, ND4J and the host may all be using. */
public final class OpenBlas {
    private static final long KEPT_BYTES = 16 << 20;
    private static final OpenBlas LIBRARY = new OpenBlas();

    private final Routine getThreads;
    private final Routine setThreads;
    private final String build;
    private int callers;
    private int hostThreads = 1;

    private OpenBlas() {
        Loader.load(openblas_nolapack.class);
        getThreads = new Routine("openblas_get_num_threads");
        setThreads = new Routine("openblas_set_num_threads");
        build = describe(new Routine("openblas_get_config").text(), new Routine("openblas_get_corename").text());
        // glibc keeps twice the largest block that was ever freed, and returns the rest. Without this one, each
        // call's copies of its tiles would be paged in again, which can take longer than the product.
        Pointer.free(Pointer.malloc(KEPT_BYTES / 2));
    }

    private static String describe(String configuration, String core) {
        return configuration.replaceFirst("^(\\S+ \\S+).*", "$1") + " on its " + core + " kernels";
    }

    /** Loads the library, and returns the version and kernels that it says it is running. */
    public static String build() {
        return LIBRARY.build;
    }

    /** Returns how many threads a call would take now. */
    public static int threads() {
        return LIBRARY.getThreads.call(0);
    }

    /**
     * Makes a call on the calling thread alone, since the solver runs tiles on its own threads. OpenBLAS has one setting for
     * the whole process, so the host's is put back whenever no such call is running.
     */
    public static <T> T alone(Supplier<T> call) {
        LIBRARY.enter();
        try {
            return call.get();
        } finally {
            LIBRARY.leave();
        }
    }

    /** As {@link #alone(Supplier)}. */
    public static void runAlone(Runnable call) {
        alone(() -> {
            call.run();
            return call;
        });
    }

    private synchronized void enter() {
        callers++;
        int threads = getThreads.call(0);
        if (threads != 1) {
            hostThreads = threads;
            setThreads.call(1);
        }
    }

    private synchronized void leave() {
        if (--callers == 0 && hostThreads != 1) {
            setThreads.call(hostThreads);
            hostThreads = 1;
        }
    }

    /** Decomposes a symmetric matrix by divide and conquer, as {@code Backend.eigen} does. */
    public static double[] eigen(Matrix a, Matrix vectors) {
        int size = a.rows();
        double[] values = new double[size];
        System.arraycopy(a.values(), 0, vectors.values(), 0, size * size);
        check(
                "dsyevd",
                alone(() -> openblas.LAPACKE_dsyevd(
                        openblas_nolapack.CblasColMajor,
                        (byte) 'V',
                        (byte) 'L',
                        size,
                        vectors.values(),
                        size,
                        values)));
        return values;
    }

    static void check(String routine, int status) {
        if (status != 0) {
            throw new ArithmeticException("OpenBLAS's " + routine + " failed with status " + status);
        }
    }

    /** A function that the binding leaves out, called through the one pointer type that it has from int to int. */
    private static final class Routine {
        private final MklSetNumThreadsLocal function;
        private final Pointer symbol;

        Routine(String name) {
            symbol = Loader.addressof(name);
            if (symbol == null || symbol.isNull()) {
                throw new IllegalStateException(
                        "the BLAS that JavaCPP loaded has no " + name + ", so it is not OpenBLAS");
            }
            function = new MklSetNumThreadsLocal() {}.put(symbol);
        }

        int call(int argument) {
            return function.call(argument);
        }

        /** Returns a text of the library's own. Half of its address arrives, and the other half is that of the function beside it. */
        String text() {
            int distance = call(0) - (int) symbol.address();
            return new BytePointer(symbol).position(distance).getString();
        }
    }
}
