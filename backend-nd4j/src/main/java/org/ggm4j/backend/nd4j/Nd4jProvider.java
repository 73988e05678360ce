package org.ggm4j.backend.nd4j;

import org.ggm4j.spi.Backend;
import org.ggm4j.spi.BackendProvider;

/** Announces the {@code nd4j} backend. */
public final class Nd4jProvider implements BackendProvider {
    /** For the service loader. */
    public Nd4jProvider() {}

    @Override
    public String name() {
        return "nd4j";
    }

    @Override
    public int priority() {
        return 30;
    }

    @Override
    public boolean isNative() {
        return true;
    }

    @Override
    public Backend load() {
        return Nd4jBackend.load();
    }
}
