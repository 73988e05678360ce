package org.ggm4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ggm4j.Bootstrap;
import org.ggm4j.Data;
import org.ggm4j.EdgeStability;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InsufficientMemoryException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.ParallelRegression;
import org.ggm4j.PartialCorrelationTest;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.PrecisionFit;
import org.ggm4j.SelectedFit;
import org.ggm4j.Selection;
import org.ggm4j.TestFit;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.output.EdgeList;
import org.ggm4j.cli.output.Outcome;
import org.ggm4j.cli.output.ResultFolder;
import org.ggm4j.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ggm fit}. */
@Command(
        name = "fit",
        description = {
            "Learns the network and prints its edges as CSV, strongest first. An edge's weight is its partial correlation.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  ggm fit data.csv --out results",
            "  ggm fit data.csv --method gl --lambda 0.1",
            "  ggm fit survey.xlsx --missing pairwise --correlation spearman --bootstrap 200"
        })
final class FitCommand implements Callable<Integer> {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Also write report.html, edges.csv, matrix.mtx, graph.graphml, graph.dot and summary.json there.")
    @Nullable
    Path folder;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Add each edge's frequency and a 95%% interval of its weight, from N resamples.")
    @Nullable
    Integer resamples;

    @Option(
            names = "--refit",
            description =
                    "Take the weights from the maximum-likelihood model on the graph, and write it as precision.mtx.")
    boolean refit;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of any resampling. Default: 1.")
    long seed = 1;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    ChoiceOptions choice = new ChoiceOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    RunOptions run = new RunOptions();

    private final Terminal terminal;
    private final List<String> arguments;
    private final List<Warning> warnings = new ArrayList<>();

    FitCommand(Terminal terminal, List<String> arguments) {
        this.terminal = terminal;
        this.arguments = arguments;
    }

    @Override
    public Integer call() throws IOException {
        choice.check(model.method == ModelOptions.Method.TEST);
        try (Solver solver = run.solver(terminal);
                ResultFolder results =
                        folder == null ? null : new ResultFolder(folder, refit, resamples != null, inputs())) {
            Outcome outcome = learn(solver);
            if (results != null) {
                results.write(outcome);
            }
            terminal.clearProgress();
            EdgeList.write(outcome, terminal.out);
            terminal.say(describe(outcome));
            if (refit && outcome.refit() == null) {
                return Main.BAD_INPUT;
            }
            return outcome.converged() ? Main.DONE : Main.NOT_CONVERGED;
        }
    }

    private List<Path> inputs() {
        return Stream.concat(Stream.of(input.file), model.files().stream())
                .map(file -> Path.of(file.equals("-") ? "/dev/stdin" : file))
                .toList();
    }

    private Outcome learn(Solver solver) {
        PenalisedEstimator<?> estimator = model.estimator(refit);
        PartialCorrelationTest test = choice.test();
        Selection selection = choice.selection(seed);
        Bootstrap bootstrap =
                resamples == null ? null : Bootstrap.withResamples(resamples).withSeed(seed);
        Spellings.requireFor(
                bootstrap != null || selection.resamples() > 0,
                !input.covariance,
                "resampling (cv, stars, --bootstrap)",
                "to observations, not to a --covariance");
        Dataset dataset = input.read(bootstrap != null || selection.resamples() > 0, terminal, this::warn);
        Data data = dataset.data();
        estimator = estimator.withPenalties(model.penalties(dataset, terminal, this::warn));
        double fits =
                (choice.lambda == null ? 10.0 * (1 + selection.resamples()) : 1) + (resamples == null ? 0 : resamples);
        VectorModule.loadFor(data, fits);

        SelectedFit<?> selected = null;
        Fit fit;
        if (model.method == ModelOptions.Method.TEST) {
            fit = solver.fit(test, data);
        } else if (choice.lambda != null) {
            fit = solver.fit(estimator.atLambda(choice.lambda(data)), data);
        } else {
            selected = solver.select(estimator, selection, data);
            fit = selected.fit();
        }
        (selected != null ? selected.warningDetails() : fit.warningDetails()).forEach(this::warn);
        Graph graph = selected != null ? selected.graph() : fit.graph();
        if (graph.edgeCount() == 0 && selected == null && data.variableCount() > 1) {
            warn(
                    Warning.of(
                            "empty-graph",
                            "The graph is empty: "
                                    + (fit instanceof TestFit
                                            ? "no partial correlation is significant at this level."
                                            : "no allowed correlation exceeds this lambda. Try a smaller one, or leave --lambda out.")));
        }
        PrecisionFit refitted = refit ? refit(solver, graph, data) : null;
        EdgeStability stability = null;
        if (bootstrap != null) {
            stability = selected != null
                    ? solver.bootstrap(selected, bootstrap, data)
                    : solver.bootstrap(fit.estimator(), bootstrap, data);
            stability.warningDetails().forEach(this::warn);
        }
        return new Outcome(
                fit,
                refitted != null ? refitted.graph() : graph,
                selected,
                refitted,
                stability,
                dataset,
                warnings,
                Spellings.commandLine(arguments),
                settings(fit, selected));
    }

    /** A graph with no maximum-likelihood model is still a result, so this reports that and goes on. */
    private @Nullable PrecisionFit refit(Solver solver, Graph graph, Data data) {
        try {
            PrecisionFit refitted = solver.fit(
                    model.limited(GraphicalLasso.restrictedTo(graph).withStandardised(!model.ownScale)), data);
            refitted.warningDetails().forEach(this::warn);
            return refitted;
        } catch (InvalidInputException | InsufficientMemoryException e) {
            warn(Warning.of(
                    "refit-failed", "The refit failed, so the weights are not refitted: " + e.getMessage() + "."));
            return null;
        }
    }

    private void warn(Warning warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
            terminal.say("note: " + warning.message());
        }
    }

    /** Returns the settings that bear on the result, with the defaults filled in. */
    private Map<String, Object> settings(Fit fit, @Nullable SelectedFit<?> selected) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("input", input.file);
        settings.put("correlation", Outcome.spelt(input.correlation));
        settings.put("missing", Outcome.spelt(input.missing));
        if (fit.estimator() instanceof PenalisedEstimator<?> estimator) {
            settings.put("tolerance", estimator.tolerance());
            settings.put("penalties", estimator.penalties().toString());
        }
        if (fit.estimator() instanceof GraphicalLasso lasso) {
            settings.put("standardised", lasso.isStandardised());
            settings.put("diagonal_penalised", lasso.isDiagonalPenalised());
        } else if (fit.estimator() instanceof ParallelRegression regression) {
            settings.put("rule", Outcome.spelt(regression.rule()));
        } else if (fit.estimator() instanceof PartialCorrelationTest test) {
            settings.put("level", test.level());
            settings.put("correction", Outcome.spelt(test.correction()));
            settings.put("df", Outcome.spelt(test.degreesOfFreedom()));
        }
        if (selected != null) {
            Selection selection = selected.selection();
            settings.putAll(
                    selection.resamples() > 0
                            ? Map.of("resamples", selection.resamples())
                            : Map.of("gamma", selection.gamma()));
            settings.put("grid", selection.grid().toString());
        }
        if (resamples != null) {
            settings.put("bootstrap", resamples);
        }
        settings.put("seed", seed);
        return settings;
    }

    private String describe(Outcome outcome) {
        Fit fit = outcome.fit();
        StringBuilder line = new StringBuilder(fit.estimator().method())
                .append(": ")
                .append(outcome.graph().edgeCount())
                .append(outcome.graph().edgeCount() == 1 ? " edge among " : " edges among ");
        line.append(outcome.graph().variableCount()).append(" variables, n = ").append(fit.observationCount());
        if (!(fit instanceof TestFit)) {
            line.append(", lambda = ")
                    .append(new java.math.BigDecimal(fit.lambda(), new java.math.MathContext(4))
                            .stripTrailingZeros()
                            .toPlainString());
            line.append(
                    outcome.selected() == null
                            ? ""
                            : " ("
                                    + Outcome.spelt(
                                            outcome.selected().selection().rule()) + ")");
            line.append(outcome.converged() ? ", converged" : ", NOT converged");
        }
        line.append(", backend ").append(fit.backend()).append('.');
        return folder == null ? line.toString() : line + "\nOpen " + folder.resolve("report.html") + " to see it.";
    }
}
