package org.ggm4j;

/** A cluster could not finish its work, as when its job was cancelled or it lost all its machines. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private ClusterException(Throwable cause) {
        super(
                "the cluster failed: "
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
                cause);
    }

    /** Returns the library's own exception if one is among the causes, since that means the same wherever it was thrown, and otherwise a new one of these. */
    public static RuntimeException explaining(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidInputException
                    || cause instanceof InsufficientMemoryException
                    || cause instanceof BackendException) {
                return (RuntimeException) cause;
            }
        }
        return new ClusterException(failure);
    }
}
