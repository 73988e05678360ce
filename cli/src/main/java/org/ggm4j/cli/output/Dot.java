package org.ggm4j.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.ggm4j.Edge;

/** The graph in Graphviz's DOT language. */
final class Dot {
    /** DOT keeps backslashes as they are, so an odd one in these places cannot be written and the run is doubled. */
    private static final Pattern AWKWARD_BACKSLASHES = Pattern.compile("\\\\+(?=[\"\n]|\\z)");

    private Dot() {}

    static void write(Outcome outcome, Writer out) throws IOException {
        List<String> names = outcome.graph().names();
        List<String> ids = names.stream()
                .map(name -> quoted(AWKWARD_BACKSLASHES.matcher(name).replaceAll("$0$0")))
                .toList();
        out.write("graph network {\n  graph [overlap=false];\n");
        for (int j = 0; j < names.size(); j++) {
            // A label, unlike an id, interprets backslashes and entities.
            out.write("  " + ids.get(j) + " [label="
                    + quoted(names.get(j).replace("\\", "\\\\").replace("&", "&amp;")) + "];\n");
        }
        Map<String, ToDoubleFunction<Edge>> figures = outcome.edgeFigures();
        for (Edge edge : outcome.graph().edges()) {
            out.write("  " + ids.get(edge.source()) + " -- " + ids.get(edge.target()) + " [");
            for (Map.Entry<String, ToDoubleFunction<Edge>> figure : figures.entrySet()) {
                out.write((figure.getKey().equals("weight") ? "partial_correlation" : figure.getKey()) + "=\""
                        + figure.getValue().applyAsDouble(edge) + "\", ");
            }
            // Graphviz's own weight must be whole and not negative.
            out.write("weight=" + Math.max(1, Math.round(100 * Math.abs(edge.weight()))) + ", color=\""
                    + (edge.weight() < 0 ? "#d55e00" : "#0072b2") + "\", penwidth="
                    + Math.round(50 + 600 * Math.abs(edge.weight())) / 100.0 + "];\n");
        }
        out.write("}\n");
    }

    private static String quoted(String text) {
        return "\"" + text.replace("\"", "\\\"") + "\"";
    }
}
