package org.ggm4j.solver;

/** Whether one backend on the class path can be used. */
public final class BackendStatus {
    private final String name;
    private final boolean available;
    private final String description;

    BackendStatus(String name, boolean available, String description) {
        this.name = name;
        this.available = available;
        this.description = description;
    }

    /** Returns the name that selects it. */
    public String name() {
        return name;
    }

    /** Returns whether it loaded and computed a test of every operation correctly. */
    public boolean isAvailable() {
        return available;
    }

    /** Returns what it is or, if it is not available, why not. */
    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return name + ": " + description;
    }
}
