package org.ggm4j.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.input.values.Request;
import org.ggm4j.cli.input.values.Table;
import org.ggm4j.solver.Solver;

/** Where {@code fit} reads and computes. By default that is this machine. Another host may have flags of its own. */
public interface Host {
    /** A host's refusal to bring a table's rows together. */
    final class Refusal extends InvalidInputException {
        private static final long serialVersionUID = 1L;

        public Refusal(String message) {
            super(message);
        }
    }

    Host LOCAL = new Host() {};

    /** Completes the solver, for which the user has named this backend. */
    default Solver.Builder configure(Solver.Builder builder, String backend) {
        return builder;
    }

    default Dataset read(
            Source source, Request request, IntFunction<CovarianceAccumulator> streams, Consumer<Warning> notices) {
        return source.read(request.format(), notices, records -> {
            Table table = request.table(records, notices);
            VectorModule.loadAhead(table.columns().size());
            return request.read(table, streams, notices);
        });
    }

    /** Returns what a user types to start the command. */
    default String program() {
        return "ggm";
    }

    default boolean canReadTwice(String file) {
        return !file.equals("-") && Files.isRegularFile(Path.of(file));
    }

    /** Returns the arguments as files may show them, without any secrets. */
    default List<String> shown(List<String> arguments) {
        return arguments;
    }
}
