package org.ggm4j.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ggm4j.Analysis;
import org.ggm4j.AnalysisResult;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.input.values.Halves;
import org.ggm4j.cli.output.GroupNetworks;
import org.ggm4j.cli.output.Staging;
import org.ggm4j.solver.Solver;

/** {@code ggm fit --by}. */
record GroupedFit(FitCommand flags, String column, Terminal terminal, Notes notes, String command) {
    int run(Analysis given) throws IOException {
        InputOptions input = flags.input;
        Path folder = flags.folder;
        Spellings.requireFor(
                true,
                !input.transpose && !input.covariance && input.host.equals(Host.LOCAL),
                "--by",
                "to a table with a row for each observation, on one machine");
        Spellings.requireFor(
                !flags.model.files().isEmpty() || flags.nodes.file != null,
                false,
                "a file of penalties or of --groups",
                "without --by");
        if (folder != null && Files.exists(folder.resolve("matrix.mtx"))) {
            throw new InvalidInputException(
                    folder + " holds the results of a fit without --by, which would be lost; choose another --out");
        }
        try (Solver solver = flags.run.solver(terminal, input.host);
                Staging staging = folder == null
                        ? null
                        : new Staging(folder, GroupNetworks.FILES, InputOptions.paths(Stream.of(input.file)))) {
            input.grouping = column;
            ColumnChoice choice = flags.kind.choice(input);
            Map<String, Dataset> read = input.open(
                    choice,
                    terminal,
                    notes,
                    table -> Halves.read(table, choice, null, flags.kind.missing(input), notes));
            // A column that is constant in one group has been left out of it, with a note.
            List<String> shared = read.values().stream()
                    .map(group -> group.data().names())
                    .reduce((some, others) -> some.stream()
                            .filter(new HashSet<>(others)::contains)
                            .toList())
                    .orElse(List.of());
            Map<String, Data> groups = new LinkedHashMap<>();
            read.forEach((label, group) -> groups.put(
                    label.substring(label.indexOf(" = ") + 3), group.data().withVariables(shared)));
            Map<String, AnalysisResult> results = solver.runGroups(given, groups);
            Iterator<Dataset> datasets = read.values().iterator();
            results.forEach((label, result) -> {
                Dataset own = datasets.next();
                result.warnings()
                        .forEach(warning -> notes.accept(own.located(warning).withGroup(label)));
            });
            GroupNetworks networks = new GroupNetworks(results, notes.all(), command, flags.seed);
            if (staging != null) {
                networks.write(staging);
            }
            terminal.clearProgress();
            networks.writeEdges(terminal.out);
            terminal.say(networks.headline()
                    + (folder == null ? "" : "\nOpen " + folder.resolve("report.html") + " to see it."));
            return networks.converged() ? Main.DONE : Main.NOT_CONVERGED;
        }
    }
}
