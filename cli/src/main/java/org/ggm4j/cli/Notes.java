package org.ggm4j.cli;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.ggm4j.Warning;

/** Passes on each of a run's warnings once, and keeps them for its files. */
final class Notes implements Consumer<Warning> {
    private final Terminal terminal;
    private final Set<Warning> seen = new LinkedHashSet<>();

    Notes(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(Warning given) {
        Warning warning = Flags.addedTo(given);
        if (seen.add(warning)) {
            terminal.note(warning);
        }
    }

    List<Warning> all() {
        return List.copyOf(seen);
    }
}
