package org.ggm4j.spi;

import java.util.ServiceLoader;

/**
 * Announces a backend to {@link ServiceLoader}.
 *
 * <p>Every provider on the class path is instantiated, so keep third-party types out of the provider class and do all
 * the work in {@link #load()}.
 */
public interface BackendProvider {
    /** Returns the lower-case name that users select it by. */
    String name();

    /** Returns its rank in the automatic choice, highest first: 10 for EJML, 20 for jblas, 30 for ND4J and 40 for OpenBLAS. */
    int priority();

    /** Returns whether loading starts a native library, which small problems should not wait for. */
    boolean isNative();

    /** Loads the backend. Throw anything if it cannot load; the solver keeps the cause, and probes what is returned. */
    Backend load();
}
