package org.ggm4j;

/** Data or settings that have no answer. The message names the cause and the place. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public InvalidInputException(String message) {
        super(message);
    }
}
