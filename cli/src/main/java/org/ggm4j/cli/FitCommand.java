package org.ggm4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.Bootstrap;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.DebiasedTest;
import org.ggm4j.EdgeStability;
import org.ggm4j.Estimator;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InsufficientMemoryException;
import org.ggm4j.InvalidInputException;
import org.ggm4j.LatentFit;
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
import org.ggm4j.network.Communities;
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
            "  ggm fit survey.xlsx --missing em --adjust age,site --bootstrap 200"
        })
final class FitCommand implements Callable<Integer> {
    private static final Set<String> CURABLE =
            Set.of("skewed", "heavy-tails", "outlying-rows", "outlying-cells", "few-levels");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Also write report.html, edges.csv, nodes.csv, matrix.mtx, graph.graphml, graph.dot and summary.json there.")
    @Nullable
    Path folder;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description =
                    "Add each edge's frequency and a 95%% interval of its weight, from N resamples. With --out, also the intervals and stability of the node measures.")
    @Nullable
    Integer resamples;

    @Option(
            names = "--refit",
            description =
                    "Take the weights from the maximum-likelihood model on the graph, and write it as precision.mtx.")
    boolean refit;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of any resampling, and of the communities. Default: 1.")
    long seed = 1;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    ChoiceOptions choice = new ChoiceOptions();

    @Mixin
    DataOptions kind = new DataOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    NodeOptions nodes = new NodeOptions();

    private final Terminal terminal;
    private final List<String> arguments;
    private final Notes notes;

    FitCommand(Terminal terminal, List<String> arguments, Host host) {
        input.host = host;
        this.terminal = terminal;
        this.arguments = arguments;
        notes = new Notes(terminal);
    }

    @Override
    public Integer call() throws IOException {
        choice.check(model);
        Spellings.requireFor(nodes.file != null, folder != null, "--groups", "with --out");
        try (Solver solver = run.solver(terminal, input.host);
                ResultFolder results = folder == null
                        ? null
                        : new ResultFolder(folder, refit, resamples != null, model.hidden != null, inputs())) {
            Outcome outcome = learn(solver);
            if (results != null) {
                results.write(outcome, run.threads == null || run.threads > 1);
            }
            terminal.clearProgress();
            EdgeList.write(outcome, terminal.out);
            terminal.say(outcome.headline()
                    + (folder == null ? "" : "\nOpen " + folder.resolve("report.html") + " to see it."));
            if (refit && outcome.refit() == null) {
                return Main.BAD_INPUT;
            }
            return outcome.converged() ? Main.DONE : Main.NOT_CONVERGED;
        }
    }

    private List<Path> inputs() {
        return InputOptions.paths(
                Stream.of(List.of(input.file), model.files(), nodes.files()).flatMap(List::stream));
    }

    /** The graph of one reading of the table. {@code selected} is null unless λ was chosen. */
    private record Network(
            Dataset dataset, Fit fit, @Nullable SelectedFit<?> selected) {
        Graph graph() {
            return selected != null ? selected.graph() : fit.graph();
        }

        List<Warning> warnings() {
            return Stream.concat(
                            (selected != null ? selected.warningDetails() : fit.warningDetails()).stream(),
                            dataset.findings().stream())
                    .toList();
        }
    }

    private Outcome learn(Solver solver) {
        Bootstrap bootstrap =
                resamples == null ? null : Bootstrap.withResamples(resamples).withSeed(seed);
        Spellings.requireFor(
                !resampling().isEmpty(),
                !input.covariance,
                "resampling (cv, stars, --bootstrap)",
                "to observations, not to a --covariance");
        Network network = withRowsIfNeeded(solver, network(solver, resampling()));
        network.warnings().stream().map(network.dataset()::located).forEach(notes);
        Fit fit = network.fit();
        SelectedFit<?> selected = network.selected();
        Data data = network.dataset().data().withCorrelation(fit.correlation());
        if (network.graph().edgeCount() == 0 && selected == null && data.variableCount() > 1) {
            notes.accept(
                    Warning.of(
                            "empty-graph",
                            "The graph is empty: "
                                    + (fit instanceof TestFit
                                            ? "no partial correlation is significant at this level."
                                            : "no allowed correlation exceeds this lambda. Try a smaller one, or leave --lambda out.")));
        }
        Communities groups = nodes.read(data.names(), terminal, notes);
        PrecisionFit refitted =
                refit ? refit(solver, network.graph(), network.dataset().withData(data)) : null;
        Function<Bootstrap, EdgeStability> resample = settings -> selected != null
                ? solver.bootstrap(selected, settings, data)
                : solver.bootstrap(fit.estimator(), settings, data);
        EdgeStability stability = bootstrap == null ? null : resample.apply(bootstrap);
        if (stability != null) {
            stability.warningDetails().forEach(notes);
        }
        Graph graph = refitted != null ? refitted.graph() : network.graph();
        return new Outcome(
                fit,
                graph,
                selected,
                refitted,
                stability,
                folder == null
                        ? null
                        : NodeOptions.measure(
                                graph, solver.predictability(graph, data), groups, seed, stability, resample, notes),
                network.dataset(),
                notes.all(),
                command(fit),
                settings(fit, selected));
    }

    /** Returns the flags that draw resamples. */
    private List<String> resampling() {
        Selection selection = choice.selection(seed);
        return Stream.of(
                        resamples == null ? "" : "--bootstrap",
                        selection.resamples() == 0 ? "" : "--select " + Outcome.spelt(selection.rule()))
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    private Network network(Solver solver, List<String> needsRows) {
        // Made first, so that bad flags fail before a long read.
        PenalisedEstimator<?> plain = model.estimator(refit);
        Estimator<?> test = choice.test(model);
        Selection selection = choice.selection(seed);
        Dataset dataset = kind.read(
                input,
                choice.isDefault(model),
                needsRows,
                !resampling().isEmpty(),
                solver::accumulator,
                terminal,
                notes);
        Data data = dataset.data();
        PenalisedEstimator<?> estimator = plain.withPenalties(model.penalties(dataset, terminal, notes));
        VectorModule.loadFor(
                data,
                (choice.lambda == null ? 10.0 * (1 + selection.resamples()) : 1) + (resamples == null ? 0 : resamples));
        if (model.isTest() || choice.lambda != null) {
            return new Network(
                    dataset,
                    model.isTest() ? solver.fit(test, data) : solver.fit(estimator.atLambda(choice.lambda(data)), data),
                    null);
        }
        SelectedFit<?> selected = solver.select(estimator, selection, data);
        return new Network(dataset, selected.fit(), selected);
    }

    /** A table that was streamed is read again if its sample calls for an estimate that needs the rows. */
    private Network withRowsIfNeeded(Solver solver, Network streamed) {
        if (!kind.isAutomatic(choice.isDefault(model))
                || streamed.dataset().lines().length > 0
                || streamed.warnings().stream().noneMatch(warning -> CURABLE.contains(warning.code()))) {
            return streamed;
        }
        String obstacle = "its input cannot be read twice";
        try {
            if (Stream.concat(Stream.of(input.file), model.files().stream()).allMatch(input.host::canReadTwice)) {
                return network(solver, List.of("--correlation auto"));
            }
        } catch (InsufficientMemoryException e) {
            obstacle = "they do not fit in the heap";
        } catch (Host.Refusal e) {
            obstacle = "they are too many to bring to one machine";
        }
        notes.accept(Warning.of(
                "estimate-not-adopted",
                "Pearson's correlation was used in spite of the notes below, because a better estimate needs all the rows and "
                        + obstacle + "."));
        return streamed;
    }

    /** Returns the command line, with any correlation that the checks chose written out. */
    private String command(Fit fit) {
        if (!kind.isAutomatic(choice.isDefault(model)) || fit.correlation() == Correlation.PEARSON) {
            return Spellings.commandLine(input.host, arguments);
        }
        List<String> words = new ArrayList<>(arguments);
        int at = IntStream.range(0, words.size())
                .filter(word -> words.get(word).matches("--correlation(=.*)?"))
                .findFirst()
                .orElse(words.contains("--") ? words.indexOf("--") : words.size());
        words.subList(at, kind.correlation == null ? at : words.get(at).contains("=") ? at + 1 : at + 2)
                .clear();
        words.addAll(at, List.of("--correlation", Outcome.spelt(fit.correlation())));
        return Spellings.commandLine(input.host, words);
    }

    /** A graph with no maximum-likelihood model is still a result, so this reports that and goes on. */
    private @Nullable PrecisionFit refit(Solver solver, Graph graph, Dataset dataset) {
        try {
            PrecisionFit refitted = solver.fit(
                    model.limited(GraphicalLasso.restrictedTo(graph).withStandardised(!model.ownScale)),
                    dataset.data());
            refitted.warningDetails().stream().map(dataset::located).forEach(notes);
            return refitted;
        } catch (InvalidInputException | InsufficientMemoryException e) {
            notes.accept(Warning.of(
                    "refit-failed", "The refit failed, so the weights are not refitted: " + e.getMessage() + "."));
            return null;
        }
    }

    /** Returns the settings that bear on the result, with the defaults filled in. */
    private Map<String, Object> settings(Fit fit, @Nullable SelectedFit<?> selected) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("input", input.file);
        settings.put("correlation", Outcome.spelt(fit.correlation()));
        settings.put("missing", Outcome.spelt(input.missing));
        settings.putAll(kind.timeSeries ? Map.of("time_series", true) : Map.of());
        settings.putAll(kind.counts ? Map.of("counts", true) : Map.of());
        settings.putAll(kind.adjusted.isEmpty() ? Map.of() : Map.of("adjust", kind.adjusted));
        if (fit instanceof LatentFit latent) {
            settings.put("hidden_factors", latent.rank());
            settings.put("mu", latent.mu());
        }
        if (fit.estimator() instanceof PenalisedEstimator<?> estimator) {
            settings.put("tolerance", estimator.tolerance());
            settings.put("penalties", estimator.penalties().toString());
        }
        if (fit.estimator() instanceof GraphicalLasso lasso) {
            settings.put("standardised", lasso.isStandardised());
            settings.put("diagonal_penalised", lasso.isDiagonalPenalised());
        } else if (fit.estimator() instanceof ParallelRegression regression) {
            settings.put("rule", Outcome.spelt(regression.rule()));
        } else if (fit.estimator() instanceof DebiasedTest test) {
            settings.put("level", test.level());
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
}
