package org.ggm4j.cli;

import org.ggm4j.Data;
import org.ggm4j.solver.Solver;

/**
 * Loads the Vector API after the JVM has started. Passing --add-modules would print a warning on every run, and make short
 * runs slower, since vector code crawls until it is compiled. If this JVM does not allow it, the plain kernels serve.
 */
final class VectorModule {
    /** From about this many variables on, a fit repays their loading. */
    private static final int WORTHWHILE = 2000;

    /** A job that has run for so long is likely to go on until it has repaid that too. */
    private static final long LONG_MILLIS = 3000;

    private VectorModule() {}

    /** Loads it now for a wide table, and for any other once its job has turned out to be long. */
    static void loadFor(Data data) {
        if (data.variableCount() >= WORTHWHILE) {
            load();
        } else {
            inBackground(VectorModule::loadLater);
        }
    }

    private static void loadLater() {
        try {
            Thread.sleep(LONG_MILLIS);
            load();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Loads it, and the loops that use it, while a table with so many columns is being read. */
    static void loadAhead(int columns) {
        if (columns >= WORTHWHILE) {
            inBackground(() -> {
                load();
                Solver.kernels();
            });
        }
    }

    private static void inBackground(Runnable task) {
        Thread loader = new Thread(task, "ggm-loader");
        loader.setDaemon(true);
        loader.start();
    }

    static synchronized void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException | RuntimeException e) {
            System.getLogger("org.ggm4j").log(System.Logger.Level.DEBUG, "the Vector API cannot be loaded", e);
        }
    }
}
