package org.ggm4j.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.ggm4j.Edge;
import org.ggm4j.Graph;

/** Builds report.html: the page, its scripts and its data in one file. */
final class Report {
    static final int MOST_NODES = 5000;
    static final int MOST_EDGES = 20_000;

    private static final String CYTOSCAPE = "/META-INF/resources/webjars/cytoscape/3.33.1/";
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final List<String> SCRIPTS = List.of(
            CYTOSCAPE + "dist/cytoscape.min.js",
            D3 + "dist/d3.min.js",
            "common.js",
            "layout.js",
            "network.js",
            "heatmap.js",
            "curve.js",
            "table.js",
            "warnings.js",
            "page.js");

    private Report() {}

    static void write(Outcome outcome, Writer out) throws IOException {
        StringWriter data = new StringWriter();
        Json.write(data(outcome), false, data);
        String page = resource("report.html")
                .replace("<!--style-->", "<style>\n" + resource("report.css") + "</style>")
                .replace(
                        "<!--notices-->",
                        "Cytoscape.js\n" + resource(CYTOSCAPE + "LICENSE") + "\n\nD3\n" + resource(D3 + "LICENSE"));
        int end = page.indexOf("</body>");
        out.write(page, 0, end);
        // With no "<" left in the data, no name can end the script or open a comment.
        out.write("<script id=\"data\" type=\"application/json\">"
                + data.toString().replace("<", "\\u003c") + "</script>\n");
        for (String script : SCRIPTS) {
            out.write("<script>\n" + resource(script).replace("</script", "<\\/script") + "\n</script>\n");
        }
        out.write(page.substring(end));
    }

    /** Takes the strongest edges for which there is room, and then variables that have none of those. */
    private static Map<String, Object> data(Outcome outcome) {
        Graph graph = outcome.graph();
        BitSet shown = new BitSet();
        List<Edge> edges = new ArrayList<>();
        int count = 0;
        for (Edge edge : graph.edges()) {
            int added = (shown.get(edge.source()) ? 0 : 1) + (shown.get(edge.target()) ? 0 : 1);
            if (edges.size() < MOST_EDGES && count + added <= MOST_NODES) {
                edges.add(edge);
                shown.set(edge.source());
                shown.set(edge.target());
                count += added;
            }
        }
        for (int j = shown.nextClearBit(0);
                j < graph.variableCount() && count < MOST_NODES;
                j = shown.nextClearBit(j), count++) {
            shown.set(j);
        }
        int[] nodes = shown.stream().toArray();
        Map<String, ToDoubleFunction<Edge>> figures = outcome.edgeFigures();
        List<Object> rows = new ArrayList<>();
        for (Edge edge : edges) {
            List<Object> row = new ArrayList<>(
                    List.of(Arrays.binarySearch(nodes, edge.source()), Arrays.binarySearch(nodes, edge.target())));
            figures.values().forEach(figure -> row.add(figure.applyAsDouble(edge)));
            rows.add(row);
        }
        Map<String, Object> summary = RunSummary.of(outcome);
        summary.remove("variables");
        return new TreeMap<>(Map.of(
                "summary",
                summary,
                "plots",
                outcome.warnings().stream()
                        .map(warning -> Plots.of(warning, outcome.input().data()))
                        .toList(),
                "names",
                shown.stream().mapToObj(graph.names()::get).toList(),
                "figures",
                List.copyOf(figures.keySet()),
                "edges",
                rows));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Report.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("the report's resource " + name + " is missing from the class path");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
