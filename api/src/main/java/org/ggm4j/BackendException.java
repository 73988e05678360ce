package org.ggm4j;

import org.jspecify.annotations.Nullable;

/** No backend is on the class path, or the one asked for cannot load. */
public final class BackendException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception, with what made loading fail if anything did. */
    public BackendException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
