package org.ggm4j.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ggm4j.Data;
import org.ggm4j.InsufficientMemoryException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.LambdaGrid;
import org.ggm4j.LambdaPath;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SelectedFit;
import org.ggm4j.Selection;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.output.EdgeList;
import org.ggm4j.cli.output.Outcome;
import org.ggm4j.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ggm path}. */
@Command(
        name = "path",
        description = {
            "Fits a range of lambda and prints, as CSV, the edges, scores and status of each. Lower scores are better; each rule has its default gamma.",
            ""
        })
final class PathCommand implements Callable<Integer> {
    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    GridOptions grid = new GridOptions();

    @Mixin
    DataOptions kind = new DataOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    RunOptions run = new RunOptions();

    private final Terminal terminal;

    PathCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Spellings.requireFor(true, !model.isTest(), "a path", "to gl, pr and spr");
        PenalisedEstimator<?> estimator = model.estimator(false);
        LambdaGrid lambdas = grid.grid();
        Set<Warning> said = new HashSet<>();
        Consumer<Warning> notices = notice -> {
            if (said.add(notice)) {
                terminal.say("note: " + notice.message());
            }
        };
        try (Solver solver = run.solver(terminal, Host.LOCAL)) {
            Dataset dataset = kind.read(input, false, List.of(), false, solver::accumulator, terminal, notices);
            VectorModule.loadFor(dataset.data(), lambdas.count());
            LambdaPath<?> path = solver.path(
                    estimator.withPenalties(model.penalties(dataset, terminal, notices)), lambdas, dataset.data());
            for (LambdaPath.Point<?> point : path.points()) {
                point.fit()
                        .ifPresentOrElse(
                                fit -> fit.warningDetails().stream()
                                        .map(dataset::located)
                                        .forEach(notices),
                                () -> notices.accept(
                                        Warning.of("no-fit", "Some points have no fit: " + point.message() + ".")));
            }
            print(
                    path,
                    Stream.of(Selection.ebic(), Selection.refitEbic(), Selection.refined())
                            .map(rule -> scores(solver, path, rule, dataset.data(), notices))
                            .toList());
            boolean whole = path.points().stream()
                    .allMatch(point -> point.status() == LambdaPath.Status.CONVERGED
                            || point.status() == LambdaPath.Status.SKIPPED);
            return whole ? Main.DONE : Main.NOT_CONVERGED;
        }
    }

    private static double[] scores(
            Solver solver, LambdaPath<?> path, Selection rule, Data data, Consumer<Warning> notices) {
        try {
            return solver.select(path, rule, data).curve().stream()
                    .mapToDouble(SelectedFit.Point::score)
                    .toArray();
        } catch (InvalidInputException | InsufficientMemoryException e) {
            notices.accept(
                    Warning.of("no-fit", "There are no " + Outcome.spelt(rule.rule()) + " scores: " + e.getMessage()));
            return path.points().stream().mapToDouble(point -> Double.NaN).toArray();
        }
    }

    private void print(LambdaPath<?> path, List<double[]> scores) throws IOException {
        terminal.clearProgress();
        CsvWriter csv = EdgeList.csv(terminal.out);
        csv.writeRecord("lambda", "edges", "ebic", "refit_ebic", "refined", "status");
        for (int at = 0; at < path.points().size(); at++) {
            LambdaPath.Point<?> point = path.points().get(at);
            List<String> cells = new ArrayList<>(List.of(
                    Double.toString(point.lambda()),
                    point.fit()
                            .map(fit -> Integer.toString(fit.graph().edgeCount()))
                            .orElse("")));
            for (double[] byPoint : scores) {
                cells.add(Double.isNaN(byPoint[at]) ? "" : Double.toString(byPoint[at]));
            }
            cells.add(Outcome.spelt(point.status()));
            csv.writeRecord(cells);
        }
        csv.flush();
    }
}
