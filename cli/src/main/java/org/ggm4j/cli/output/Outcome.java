package org.ggm4j.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.ggm4j.AnalysisResult;
import org.ggm4j.Correlation;
import org.ggm4j.DebiasedFit;
import org.ggm4j.Edge;
import org.ggm4j.EdgeStability;
import org.ggm4j.Fit;
import org.ggm4j.Graph;
import org.ggm4j.PrecisionFit;
import org.ggm4j.SelectedFit;
import org.ggm4j.Selection;
import org.ggm4j.TestFit;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Missing;
import org.ggm4j.cli.input.Phrases;
import org.ggm4j.cli.input.values.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run of {@code ggm fit} has to tell.
 *
 * @param nodes null unless files are written
 * @param command the command line, quoted for the user's shell
 */
public record Outcome(
        AnalysisResult result,
        @Nullable Nodes nodes,
        Dataset input,
        List<Warning> warnings,
        String command,
        Origin origin)
        implements Results {
    /** What the flags say beside the analysis. */
    public record Origin(String file, Missing missing, List<String> adjusted, long seed, double readingSeconds) {}

    Fit fit() {
        return result.fit();
    }

    Graph graph() {
        return result.graph();
    }

    @Nullable
    SelectedFit<?> selected() {
        return result.selected().orElse(null);
    }

    public @Nullable PrecisionFit refit() {
        return result.refit().orElse(null);
    }

    @Nullable
    EdgeStability stability() {
        return result.stability().orElse(null);
    }

    @Override
    public Contents contents() {
        return FitFiles.of(this);
    }

    @Override
    public void print(Writer out) throws IOException {
        EdgeList.write(this, out);
    }

    @Override
    public boolean converged() {
        return result.converged();
    }

    /** Returns an enum's constant as the command line spells it. */
    public static String spelt(Enum<?> constant) {
        return constant == Selection.Rule.CROSS_VALIDATION
                ? "cv"
                : constant == Correlation.AUTOMATIC
                        ? "auto"
                        : constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Gives four digits, with an exponent only where there would be too many zeros to count. */
    static String rounded(double value) {
        BigDecimal digits = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
        return Math.abs(digits.scale()) <= 10
                ? digits.toPlainString()
                : digits.toString().replace("E", "e");
    }

    /** Returns the figures that each edge has after its two ends, by name. */
    Map<String, ToDoubleFunction<Edge>> edgeFigures() {
        Map<String, ToDoubleFunction<Edge>> figures = new LinkedHashMap<>();
        figures.put("weight", Edge::weight);
        if (fit() instanceof TestFit test) {
            figures.put("p_value", edge -> test.pValue(edge.source(), edge.target()));
            figures.put("p_adjusted", edge -> test.adjustedPValue(edge.source(), edge.target()));
        }
        if (fit() instanceof DebiasedFit test) {
            figures.put("ci_lower", edge -> test.lower(edge.source(), edge.target()));
            figures.put("ci_upper", edge -> test.upper(edge.source(), edge.target()));
        }
        result.probabilities()
                .ifPresent(likely -> figures.put("probability", edge -> likely.weight(edge.source(), edge.target())));
        result.stability().ifPresent(stability -> figures.putAll(figuresOf(stability)));
        result.confidences()
                .ifPresent(graded -> figures.put("confidence", edge -> graded.weight(edge.source(), edge.target())));
        return figures;
    }

    /** Returns the pairs that have a confidence and are no edge, weighted by it. */
    static Optional<Graph> nearMisses(AnalysisResult result) {
        return result.confidences()
                .map(graded -> Graph.of(
                        graded.names(),
                        graded.edges().stream()
                                .filter(pair -> !result.graph().hasEdge(pair.source(), pair.target()))
                                .toList()));
    }

    static Map<String, ToDoubleFunction<Edge>> figuresOf(EdgeStability stability) {
        Map<String, ToDoubleFunction<Edge>> figures = new LinkedHashMap<>();
        figures.put("frequency", edge -> stability.frequency(edge.source(), edge.target()));
        figures.put("lower", edge -> stability.lower(edge.source(), edge.target()));
        figures.put("upper", edge -> stability.upper(edge.source(), edge.target()));
        return figures;
    }

    @Override
    public String headline() {

        Fit fit = fit();
        Graph graph = graph();
        SelectedFit<?> selected = selected();
        StringBuilder line = new StringBuilder(fit.estimator().method())
                .append(": ")
                .append(graph.edgeCount())
                .append(graph.edgeCount() == 1 ? " edge among " : " edges among ");
        line.append(graph.variableCount()).append(" variables, n = ").append(fit.observationCount());
        result.loadings()
                .ifPresent(loadings ->
                        line.append(", given ").append(Phrases.counted(loadings[0].length, "hidden factor")));
        if (!(fit instanceof TestFit)) {
            line.append(", lambda = ").append(rounded(fit.lambda()));
            line.append(
                    selected == null ? "" : " (" + result.analysis().settings().get("select") + ")");
            line.append(converged() ? ", converged" : ", NOT converged");
        }
        line.append(", backend ").append(fit.backend()).append('.');
        return line.toString();
    }

    /** Tells of the strongest edge, if there is one. */
    @Override
    public String inPlainWords() {
        return graph().edges().stream()
                .findFirst()
                .map(edge -> String.format(
                        Locale.ROOT,
                        "\n\nEach edge is a pair of columns that stay related when all the others are held fixed.\nThe strongest joins %s and %s: %.2f, on a scale from -1 to 1.",
                        Phrases.quoted(graph().names().get(edge.source())),
                        Phrases.quoted(graph().names().get(edge.target())),
                        edge.weight()))
                .orElse("");
    }
}
