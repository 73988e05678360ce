package org.ggm4j.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ggm4j.Edge;

/** The graph as GraphML, with each variable's name as its node's id. */
final class GraphMl {
    private GraphMl() {}

    static void write(Outcome outcome, Writer out) throws IOException {
        Map<String, ToDoubleFunction<Edge>> figures = outcome.edgeFigures();
        List<String> names =
                outcome.graph().names().stream().map(GraphMl::escaped).toList();
        out.write(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        out.write("  <key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n");
        for (String key : figures.keySet()) {
            out.write("  <key id=\"" + key + "\" for=\"edge\" attr.name=\"" + key + "\" attr.type=\"double\"/>\n");
        }
        out.write("  <graph edgedefault=\"undirected\">\n");
        for (String name : names) {
            out.write("    <node id=\"" + name + "\"><data key=\"label\">" + name + "</data></node>\n");
        }
        for (Edge edge : outcome.graph().edges()) {
            out.write("    <edge source=\"" + names.get(edge.source()) + "\" target=\"" + names.get(edge.target())
                    + "\">");
            for (Map.Entry<String, ToDoubleFunction<Edge>> figure : figures.entrySet()) {
                out.write("<data key=\"" + figure.getKey() + "\">"
                        + figure.getValue().applyAsDouble(edge) + "</data>");
            }
            out.write("</edge>\n");
        }
        out.write("  </graph>\n</graphml>\n");
    }

    /** The JDK's XML writer leaves tabs and line ends raw in attributes, where a reader turns them into spaces. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#10;")
                .replace("\t", "&#9;");
    }
}
