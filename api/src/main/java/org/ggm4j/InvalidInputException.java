package org.ggm4j;

import java.util.List;

/** Data or settings that have no answer. The message names the cause and the place. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Remedy[] remedies;

    /** Creates the exception. */
    public InvalidInputException(String message) {
        this(message, List.of());
    }

    /** Creates the exception, with the changes to the analysis that its message proposes. */
    public InvalidInputException(String message, List<Remedy> remedies) {
        super(message);
        this.remedies = remedies.toArray(new Remedy[0]);
    }

    /** Returns the changes to the analysis that the message proposes. */
    public List<Remedy> remedies() {
        return List.of(remedies);
    }
}
