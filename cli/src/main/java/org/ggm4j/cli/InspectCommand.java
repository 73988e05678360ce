package org.ggm4j.cli;

import java.util.concurrent.Callable;
import org.ggm4j.cli.output.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ggm inspect}. */
@Command(
        name = "inspect",
        description = {
            "Shows how a file is read, without fitting: its format, the lines used and skipped, and each column.",
            ""
        })
final class InspectCommand implements Callable<Integer> {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    DataOptions kind = new DataOptions();

    private final Terminal terminal;

    InspectCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        return input.open(kind.choice(input), terminal, terminal::note, table -> {
            Inspection inspection = new Inspection(table, input.orientation());
            try {
                table.read(inspection);
            } finally {
                // What was decided before a faulty line is often what explains it.
                terminal.clearProgress();
                inspection.write(terminal.out);
            }
            return Main.DONE;
        });
    }
}
