package org.ggm4j;

/** A call ran past its solver's time limit. The solver stays usable. */
public final class TimeLimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public TimeLimitException(String message) {
        super(message);
    }
}
