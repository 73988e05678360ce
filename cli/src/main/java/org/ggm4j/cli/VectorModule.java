package org.ggm4j.cli;

import org.ggm4j.Analysis;
import org.ggm4j.Bootstrap;
import org.ggm4j.Data;

/**
 * Loads the Vector API after the JVM has started. Passing --add-modules would print a warning on every run, and make short
 * runs slower, since vector code crawls until it is compiled. If this JVM does not allow it, the plain kernels serve.
 */
final class VectorModule {
    /** From about this many fits x p² on, the vector kernels repay their compilation. */
    private static final double WORTHWHILE = 1e7;

    private VectorModule() {}

    static void loadFor(Analysis analysis, Data data, double repeats) {
        double fits = repeats
                        * analysis.selection()
                                .map(rule -> 10.0 * (1 + rule.resamples()))
                                .orElse(1.0)
                + analysis.bootstrap().map(Bootstrap::resamples).orElse(0);
        if (fits * Math.pow(data.variableCount(), 2) >= WORTHWHILE) {
            load();
        }
    }

    static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException | RuntimeException e) {
            System.getLogger("org.ggm4j").log(System.Logger.Level.DEBUG, "the Vector API cannot be loaded", e);
        }
    }
}
