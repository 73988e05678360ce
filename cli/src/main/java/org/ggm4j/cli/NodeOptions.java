package org.ggm4j.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.GroupFile;
import org.ggm4j.network.Communities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that groups the variables. */
final class NodeOptions {
    @Option(
            names = "--groups",
            paramLabel = "FILE",
            description = "For --out: a variable and its group on each line. Default: the communities of the graph.")
    @Nullable
    String file;

    List<String> files() {
        return Stream.ofNullable(file).toList();
    }

    @Nullable
    Communities read(List<String> names, Terminal terminal, Consumer<Warning> notices) {
        return file == null
                ? null
                : Communities.of(GroupFile.labels(new Source(file, terminal.in, terminal), names, notices));
    }
}
