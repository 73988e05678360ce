package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which variables matter, which edges are significant, and whether two groups differ. */
class QuestionsTest {
    @TempDir
    Path folder;

    private Path simulated(String name, int n, int p, int seed) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                Run.of("simulate", "--n", n, "--p", p, "--seed", seed).out());
    }

    private static List<List<String>> cells(String csv) {
        return csv.lines().map(line -> List.of(line.split(",", -1))).toList();
    }

    @Test
    void theNodesOfAChainHaveTheirClosedFormsAndIntervals() throws IOException {
        Run.of("fit", simulated("chain.csv", 3000, 5, 1), "--bootstrap", 20, "--out", folder.resolve("out"))
                .succeeds("4 edges");
        List<List<String>> nodes = cells(Files.readString(folder.resolve("out/nodes.csv")));
        assertTrue(
                String.join(",", nodes.get(0))
                        .startsWith(
                                "name,degree,strength,expected_influence,closeness,betweenness,predictability,community,bridge_strength,bridge_expected_influence,"));
        assertEquals(
                List.of("1 0.0", "2 3.0", "2 4.0", "2 3.0", "1 0.0"),
                nodes.stream().skip(1).map(row -> row.get(1) + " " + row.get(5)).toList());
        int lower = nodes.get(0).indexOf("predictability_lower");
        for (List<String> row : nodes.subList(1, 6)) {
            assertTrue(
                    Double.parseDouble(row.get(lower)) < Double.parseDouble(row.get(6))
                            && Double.parseDouble(row.get(6)) < Double.parseDouble(row.get(lower + 1)),
                    row.toString());
        }
        assertTrue(Files.readString(folder.resolve("out/summary.json")).contains("\"stability\" :"));
    }

    @Test
    void badGroupFilesAreExplained() throws IOException {
        Path groups = Files.writeString(folder.resolve("groups.csv"), "ash,a\nhue,b\nash,c\n");
        Run.of("fit", Run.WINE, "--groups", groups).fails("--groups applies only with --out");
        Run.of("fit", Run.WINE, "--groups", groups, "--out", folder.resolve("out"))
                .fails("groups.csv: line 3", "second group");
    }

    @Test
    void theTestPointsToTheDebiasedOneWhichGivesIntervals() throws IOException {
        Path wide = simulated("wide.csv", 100, 120, 1);
        Run.of("fit", wide, "--method", "test").fails("--method debiased");
        List<List<String>> edges = cells(Run.of("fit", wide, "--method", "debiased", "--level", 0.1)
                .succeeds()
                .out());
        assertEquals(
                List.of("source", "target", "weight", "p_value", "p_adjusted", "ci_lower", "ci_upper"), edges.get(0));
        assertTrue(edges.size() > 20);
        for (List<String> edge : edges.subList(1, edges.size())) {
            assertTrue(
                    Double.parseDouble(edge.get(4)) <= 0.1
                            && Double.parseDouble(edge.get(5)) * Double.parseDouble(edge.get(6)) > 0,
                    edge.toString());
        }
        Run.of("fit", wide, "--method", "debiased", "--correction", "holm").fails("only to --method test");
    }

    /** Group b has the sign of its first variable turned. */
    private Path grouped(String... more) throws IOException {
        List<String> a = Run.of("simulate", "--n", 800, "--p", 4).out().lines().toList();
        List<String> lines = new ArrayList<>(List.of(a.get(0) + ",arm"));
        for (int at = 1; at < a.size(); at++) {
            lines.add(at % 2 == 1 ? a.get(at) + ",a" : ("-" + a.get(at)).replace("--", "") + ",b");
        }
        lines.addAll(List.of(more));
        return Files.write(folder.resolve("grouped.csv"), lines);
    }

    @Test
    void twoFilesAndOneDividedFileGiveTheSameComparison() throws IOException {
        Path whole = grouped();
        List<String> lines = Files.readAllLines(whole);
        Path a = Files.write(
                folder.resolve("a.csv"),
                lines.stream().filter(line -> !line.endsWith(",b")).toList());
        Path b = Files.write(
                folder.resolve("b.csv"),
                lines.stream()
                        .filter(line -> !line.endsWith(",a"))
                        .map(line -> line.replaceFirst("([^,]*),(.*)", "$2,$1"))
                        .toList());
        Run divided = Run.of("compare", whole, "--by", "arm", "--permutations", 99, "--out", folder.resolve("out"))
                .succeeds("A is arm = a", "p = 0.01", "1 of 3 edges differ");
        assertEquals(
                divided.out(),
                Run.of("compare", a, b, "--permutations", 99).succeeds().out());
        assertEquals(divided.out(), Files.readString(folder.resolve("out/differences.csv")));
        assertTrue(divided.out().startsWith("source,target,weight_a,weight_b,p_value,p_adjusted\n"));
        assertTrue(Files.readString(folder.resolve("out/summary.json")).contains("\"p_value\" : 0.01"));
    }

    @Test
    void badComparisonsAreExplained() throws IOException {
        Path three = grouped("1,2,3,4,c", "2,1,5,3,c", "0,4,1,1,c");
        Run.of("compare", three, "--by", "arm").fails("has 3 values", "\"c\"", "--between");
        Run.of("compare", three, "--by", "arm", "--between", "a,c").fails("group B", "only 3 rows", "B is arm = c");
        Run.of("compare", three, "--by", "leg").fails("--by names \"leg\"");
        Run.of("compare", three).fails("two files");
        Run.of("compare", three, Run.WINE).fails("share 0 variable(s)");
    }
}
