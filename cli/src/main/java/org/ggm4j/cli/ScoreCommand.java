package org.ggm4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ggm4j.Model;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.NamedRows;
import org.ggm4j.cli.output.SavedModel;
import org.ggm4j.cli.output.Scores;
import org.ggm4j.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ggm score}. */
@Command(
        name = "score",
        description = {
            "Scores each row of a table under the model that ggm fit --out saved, and prints a CSV line for it.",
            ""
        },
        footer = {"", "Examples:", "  ggm score results new.csv", "  ggm score results new.csv --impute > filled.csv"})
final class ScoreCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "OUT_DIR", description = "The folder of an earlier ggm fit --out.")
    Path folder = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "A table with the model's columns, in any order. Use - for standard input.")
    String file = "";

    @Option(
            names = "--impute",
            description = "Print the table instead, with each gap filled by what the rest of its row predicts.")
    boolean impute;

    @Mixin
    FormatOptions format = new FormatOptions();

    private final Terminal terminal;

    ScoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Model model;
        try (Solver solver = Solver.create()) {
            model = SavedModel.read(folder, solver);
        }
        Notes notes = new Notes(terminal);
        Format given = format.format();
        Scores scores = new Scores(model, impute, terminal.out);
        new Source(file, terminal.in, terminal)
                .read(given, notes, records -> NamedRows.read(records, given, model.names(), notes, scores));
        scores.flush();
        terminal.say((impute ? "Filled the gaps in " : "Scored ") + Phrases.counted(scores.count(), "row") + "."
                + (model.isOnScores() && !impute
                        ? " The model was fitted to ranks, so the figures are those of the values' normal scores."
                        : ""));
        return Main.DONE;
    }
}
