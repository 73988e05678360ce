package org.ggm4j.cli.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts a report's page, scripts and data into one file. */
final class Page {
    private static final String CYTOSCAPE = "/META-INF/resources/webjars/cytoscape/3.33.1/";
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final List<String> SHARED = List.of(
            CYTOSCAPE + "dist/cytoscape.min.js",
            D3 + "dist/d3.min.js",
            "common.js",
            "layout.js",
            "untangle.js",
            "picture.js",
            "table.js",
            "warnings.js");

    private Page() {}

    static void write(String body, List<String> scripts, Map<String, Object> content, Writer out) throws IOException {
        StringWriter data = new StringWriter();
        Json.write(content, false, data);
        String page = resource("page.html")
                .replace("<!--body-->", resource(body))
                .replace("<!--networks-->", resource("networks.html"))
                .replace("<!--tools-->", resource("tools.html"))
                .replace("<!--settings-->", resource("settings.html"))
                .replace("<!--edges-->", resource("edges.html"))
                .replace("<!--style-->", "<style>\n" + resource("report.css") + "</style>")
                .replace(
                        "<!--notices-->",
                        "Cytoscape.js\n" + resource(CYTOSCAPE + "LICENSE") + "\n\nD3\n" + resource(D3 + "LICENSE"));
        int end = page.indexOf("</body>");
        out.write(page, 0, end);
        // With no "<" left in the data, no name can end the script or open a comment.
        out.write("<script id=\"data\" type=\"application/json\">"
                + data.toString().replace("<", "\\u003c") + "</script>\n");
        for (String script : Stream.concat(SHARED.stream(), scripts.stream()).toList()) {
            out.write("<script>\n" + resource(script).replace("</script", "<\\/script") + "\n</script>\n");
        }
        out.write(page.substring(end));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("the report's resource " + name + " is missing from the class path");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
