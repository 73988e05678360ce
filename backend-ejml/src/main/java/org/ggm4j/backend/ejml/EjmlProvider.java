package org.ggm4j.backend.ejml;

import org.ggm4j.spi.Backend;
import org.ggm4j.spi.BackendProvider;

/** Announces the {@code ejml} backend. */
public final class EjmlProvider implements BackendProvider {
    /** For the service loader. */
    public EjmlProvider() {}

    @Override
    public String name() {
        return "ejml";
    }

    @Override
    public int priority() {
        return 10;
    }

    @Override
    public boolean isNative() {
        return false;
    }

    @Override
    public Backend load() {
        return EjmlBackend.load();
    }
}
