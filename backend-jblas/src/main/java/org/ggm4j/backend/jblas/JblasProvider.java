package org.ggm4j.backend.jblas;

import org.ggm4j.spi.Backend;
import org.ggm4j.spi.BackendProvider;

/** Announces the {@code jblas} backend. */
public final class JblasProvider implements BackendProvider {
    /** For the service loader. */
    public JblasProvider() {}

    @Override
    public String name() {
        return "jblas";
    }

    @Override
    public int priority() {
        return 20;
    }

    @Override
    public boolean isNative() {
        return true;
    }

    @Override
    public Backend load() {
        return JblasBackend.load();
    }
}
