package org.ggm4j.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ggm4j.Bootstrap;
import org.ggm4j.EdgeStability;
import org.ggm4j.Graph;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.GroupFile;
import org.ggm4j.cli.output.Nodes;
import org.ggm4j.network.Communities;
import org.ggm4j.network.Measure;
import org.ggm4j.network.NodeMeasures;
import org.ggm4j.network.NodeStability;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that groups the variables, and the measuring of them. */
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

    /** With a bootstrap, {@code resampling} repeats it under other settings. */
    static Nodes measure(
            Graph graph,
            double[] predictability,
            @Nullable Communities groups,
            long seed,
            @Nullable EdgeStability bootstrap,
            Function<Bootstrap, EdgeStability> resampling,
            Consumer<Warning> notices) {
        Communities communities = Communities.find(graph, seed);
        NodeMeasures measures =
                NodeMeasures.of(graph, groups != null ? groups : communities).withPredictability(predictability);
        NodeStability stability = bootstrap == null ? null : NodeStability.of(measures, bootstrap, resampling);
        if (!measures.measures().contains(Measure.CLOSENESS)) {
            notices.accept(
                    Warning.of(
                            "measures-left-out",
                            "Closeness and betweenness would take too long on a graph this large, and are empty in nodes.csv."));
        } else if (stability != null && !stability.measures().contains(Measure.CLOSENESS)) {
            notices.accept(
                    Warning.of(
                            "measures-left-out",
                            "Closeness and betweenness would take too long on so many resamples, and have no intervals in nodes.csv."));
        }
        return new Nodes(measures, communities, groups, stability);
    }
}
