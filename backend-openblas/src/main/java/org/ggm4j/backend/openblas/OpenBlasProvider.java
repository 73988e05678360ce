package org.ggm4j.backend.openblas;

import org.ggm4j.spi.Backend;
import org.ggm4j.spi.BackendProvider;

/** Announces the {@code openblas} backend. */
public final class OpenBlasProvider implements BackendProvider {
    /** For the service loader. */
    public OpenBlasProvider() {}

    @Override
    public String name() {
        return "openblas";
    }

    @Override
    public int priority() {
        return 40;
    }

    @Override
    public boolean isNative() {
        return true;
    }

    @Override
    public Backend load() {
        return OpenBlasBackend.load();
    }
}
