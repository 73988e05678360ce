package org.ggm4j;

/** A job was refused before it could exhaust the heap. The message says what it needs and what to try. */
public final class InsufficientMemoryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public InsufficientMemoryException(String message) {
        super(message);
    }
}
