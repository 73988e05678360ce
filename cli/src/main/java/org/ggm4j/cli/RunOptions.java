package org.ggm4j.cli;

import java.util.Objects;
import org.ggm4j.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a command runs on. */
final class RunOptions {
    @Option(names = "--backend", paramLabel = "NAME", description = "auto (default), openblas, ejml, nd4j or jblas.")
    @Nullable
    String backend;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: all processors. The result does not depend on it.")
    @Nullable
    Integer threads;

    @Option(names = "--progress", negatable = true, description = "Whether to show progress. Default: on a terminal.")
    @Nullable
    Boolean progress;

    Solver solver(Terminal terminal, Host host) {
        terminal.showsProgress = progress == null ? terminal.showsProgress : progress;
        Solver.Builder builder = Solver.builder().progress(terminal);
        if (backend != null) {
            builder.backend(backend);
        }
        if (threads != null) {
            builder.threads(threads);
        }
        return host.configure(builder, Objects.requireNonNullElse(backend, "auto"))
                .build();
    }
}
