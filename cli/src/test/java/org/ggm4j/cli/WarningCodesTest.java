package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.Analysis;
import org.ggm4j.Data;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Topology;
import org.ggm4j.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each code in the manual has an input that raises it. */
class WarningCodesTest {
    private static final double[][] CLEAN = Tables.chain(200, 6, 1);
    private static final double[][] NOISE = Stream.generate(new SplittableRandom(1)::split)
            .limit(200)
            .map(random -> DoubleStream.generate(random::nextGaussian).limit(61).toArray())
            .toArray(double[][]::new);
    private static final String SMALL = "1.5,2.5,1.1\n2.1,0.3,4.2\n0.2,1.7,2.9\n3.3,2.2,0.4\n1.9,4.1,3.6\n";
    private static final String GIVEN = "--lambda 0.1";

    /** Only Spark can raise this one, and its module's tests do. */
    private static final String ON_SPARK = "read-on-driver";

    /** Only a program can ask to keep a constant column. */
    private static final String IN_JAVA = "constant";

    private static String twoSheets() throws IOException {
        return new String(
                FormatsTest.zip(
                        "[Content_Types].xml",
                        "<Types/>",
                        "xl/workbook.xml",
                        "<workbook xmlns:r='r'><sheets><sheet name='A' r:id='1'/><sheet name='B' r:id='1'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='1' Type='/worksheet' Target='s.xml'/></Relationships>",
                        "xl/s.xml",
                        "<worksheet><sheetData>"
                                + SMALL.replaceAll("([\\d.]+),?", "<c><v>$1</v></c>")
                                        .replaceAll("(.+)\n", "<row>$1</row>")
                                + "</sheetData></worksheet>"),
                StandardCharsets.ISO_8859_1);
    }

    private static Object[] on(String code, Tables.Change change, String flags) {
        return on(code, Tables.csv(Tables.changed(CLEAN, change)), flags);
    }

    private static Object[] on(String code, String table, String flags) {
        return new Object[] {code, table, flags};
    }

    static Stream<Object[]> cases() throws IOException {
        String clean = Tables.csv(CLEAN);
        String factor =
                Tables.csv(Tables.changed(NOISE, (i, j, x) -> j == 60 ? x[(i + 1) % 200][j] : x[i][j] + x[i][60]));
        Tables.Change copy = (i, j, x) -> x[i][Math.min(j, 4)];
        return Stream.of(
                on("estimate-adopted", (i, j, x) -> Math.exp(x[i][j]), ""),
                on("skewed", (i, j, x) -> Math.exp(x[i][j]), GIVEN),
                on("heavy-tails", (i, j, x) -> x[i][j] * Math.abs(NOISE[i][0]), GIVEN),
                on("few-levels", (i, j, x) -> Math.max(-1, Math.min(1, Math.rint(x[i][j]))), GIVEN),
                on("outlying-rows", (i, j, x) -> i == 9 ? 30 : x[i][j], GIVEN),
                on(
                        "outlying-cells",
                        Tables.csv(Tables.changed(NOISE, (i, j, x) -> i == 9 && j == 2 ? 8 : x[i][j])),
                        GIVEN),
                on(
                        "estimate-not-adopted",
                        "a,b,c\n" + "1,2,1\n2,1,2\n1,1,3\n90,2,1\n1,3,2\n2,2,1\n1,1,1\n".repeat(80_000),
                        ""),
                on("dependent-rows", (i, j, x) -> x[i][j] + i / 20.0, GIVEN),
                on("unequal-totals", (i, j, x) -> Math.rint(Math.exp(5 + NOISE[i][0] + 0.2 * x[i][j])), GIVEN),
                on("repeated-rows", (i, j, x) -> x[i > 50 && i < 70 ? 50 : i][j], GIVEN),
                on(
                        "unordered-codes",
                        (i, j, x) -> j == 0 ? i * 7 % 11 % 3 : x[i][j] + (i * 7 % 11 % 3 == 1 ? 3 : 0),
                        GIVEN),
                on(
                        "not-counts",
                        (i, j, x) -> j == 0 ? 20 + x[i][j] : Math.rint(Math.exp(5 + NOISE[i][0] + 0.2 * x[i][j])),
                        "--counts"),
                on(
                        "weakened-by-gaps",
                        (i, j, x) -> NOISE[i][j] > 0.6 ? Double.NaN : x[i][j] + 3 * NOISE[i][9],
                        "--method test --missing pairwise"),
                on("hidden-factor", factor, GIVEN),
                on("short-lines", "a,b,c\n" + SMALL.repeat(3) + "1,2\n3,1\n2,2\n", GIVEN),
                on("stacked-rows", (i, j, x) -> x[i % 50][j], GIVEN),
                on("sorted-code", (i, j, x) -> j == 0 ? Math.floorDiv(i, 20) : x[i][j], GIVEN),
                on("shared-trend", (i, j, x) -> x[i][j] + i / 80.0, "--time-series"),
                on("lone-rows", (i, j, x) -> j == 0 ? Math.min(i, 1 + i % 9) : x[i][j], "--id V1"),
                on("counter", (i, j, x) -> j == 2 ? i % 5 : x[i][j], "--time-series"),
                on("two-waves", (i, j, x) -> j == 0 ? i % 100 : x[i][j], "--id V1 --time-series"),
                on("few-waves", (i, j, x) -> j == 0 ? i % 50 : x[i][j], "--id V1 --time-series"),
                on("constant-within-people", (i, j, x) -> j < 2 ? x[i % 10][j] : x[i][j], "--id V1"),
                on("uneven-steps", (i, j, x) -> j == 0 ? i * i : x[i][j], "--step V1 --time-series"),
                on(
                        "borrowed-edges",
                        Tables.csv(Tables.changed(
                                Tables.chain(610, 12, 1), (i, j, x) -> j == 0 ? Math.floorDiv(i, 200) : x[i][j])),
                        "--by V1"),
                on(
                        "date-order",
                        "date,a,b\n"
                                + IntStream.range(0, 20)
                                        .mapToObj(i ->
                                                "2020-01-" + (30 - i) + "," + CLEAN[i][0] + "," + CLEAN[i][1] + "\n")
                                        .collect(Collectors.joining()),
                        "--time-series"),
                on("rough-confidence", factor, ""),
                on("sheet", twoSheets(), GIVEN),
                on("file-weight", new String(AllowedFilesTest.weightedSpss(), StandardCharsets.ISO_8859_1), GIVEN),
                on("chains-disagree", Tables.csv(Arrays.copyOf(NOISE, 8)), "--select posterior"),
                on(
                        "chance-communities",
                        Files.readString(Path.of("../examples/wine-varieties.csv")),
                        "--adjust variety"),
                on("principal-factors", Tables.csv(Tables.chain(30, 1600, 1)), "--hidden 1 --lambda 0.8"),
                on(
                        "strength-not-comparable",
                        (i, j, x) -> j == 0 ? i % 2 : i % 2 == 0 ? x[i][j] : Math.signum(x[i][j]),
                        "compare --by V1 --permutations 3"),
                on(
                        "far-values",
                        Tables.csv(Tables.changed(
                                NOISE,
                                (i, j, x) ->
                                        0.3 * x[i][j] + (i * 37 % 200 / 3 == j || i * 37 % 200 / 3 == j - 1 ? 5 : 0))),
                        ""),
                on(
                        "unsteady-communities",
                        Tables.csv(GaussianModel.random(Topology.RANDOM, 600, 1).sample(300, 1)),
                        "--method pr --lambda 0.13"),
                on("not-sparse", factor, "--method debiased"),
                on(
                        "em-not-converged",
                        (i, j, x) -> j == 0 && Math.abs(x[i][1] - 1) > 0.45 ? Double.NaN : x[i][j],
                        "--missing em --columns 1,2 " + GIVEN),
                on("not-converged", clean, "--method gl --lambda 0.01 --max-iterations 1 --tol 1e-12"),
                on("path-not-converged", clean, "--method gl --max-iterations 1 --tol 1e-12"),
                on(
                        "resamples-not-converged",
                        clean,
                        "--method gl --lambda 0.01 --max-iterations 1 --tol 1e-12 --bootstrap 2"),
                on("resamples-failed", "a,b,c\n" + SMALL, "--method gl --lambda 0 --bootstrap 30"),
                on("collinear", copy, GIVEN),
                on("no-fit", copy, "--method gl --grid 0.2,0"),
                on("refit-failed", copy, GIVEN + " --refit"),
                on("repaired", "a,b,c\n1,.9,.9\n.9,1,-.9\n.9,-.9,1\n", "--covariance --n 50 --repair"),
                on("unobserved-pairs", (i, j, x) -> j == i % 2 ? Double.NaN : x[i][j], "--missing pairwise"),
                on("empty-graph", clean, "--lambda 1"),
                on("grid-end", clean, "--grid 0.5,0.4"),
                on(
                        "measures-left-out",
                        Tables.csv(GaussianModel.uniform(Topology.CHAIN, 11_000, -0.499, 1)
                                .sample(30, 1)),
                        "--method pr --lambda 0.4"),
                on("categories", (i, j, x) -> j == 0 ? i * 7 % 4 : x[i][j], "--adjust V1"),
                on("left-out-columns", (i, j, x) -> j == 0 ? 1 : x[i][j], ""),
                on("dropped-rows", (i, j, x) -> i == 5 && j == 0 ? Double.NaN : x[i][j], ""),
                on("missing-code", (i, j, x) -> i % 50 == 5 && j == 0 ? -999 : x[i][j], ""),
                on("missing-code", (i, j, x) -> i % 50 == 5 && j == 0 ? 999.9 : x[i][j], ""),
                on("doubtful-column", (i, j, x) -> j == 0 ? i * i + 3 : x[i][j], ""),
                on("skipped-lines", "A title\n\n" + clean, ""),
                on("second-table", clean + "\nAnother\na,b,c\n" + SMALL, ""),
                on("doubtful-row", "name,a,b\nx,1,2\ntotal,2,9\ny,4,1\nz,3,3\n", GIVEN),
                on("unmatched-flag", clean, "--na none"),
                on("quote", "name,a,b\nw,7,2\n\"x,1,2\ny,4,1\nz\",3,3\nu,1,5\nv,2,2\n", GIVEN),
                on("words", "a,b,c\n1,2,yes\n4,1,no\n3,3,no\n2,7,yes\n", GIVEN),
                on("numeric-names", "2001,2002,2003\n" + SMALL, GIVEN),
                on("diagonal", "a,b\n(.8),.3\n.3,(.7)\n", "--covariance --n 50"),
                on("ungrouped", clean, "--groups GROUPS"),
                on("renamed", "a,a,c\n" + SMALL, GIVEN),
                on("square-table", "a,b,c\n1,.2,.3\n.2,1,.4\n.3,.4,1\n", GIVEN),
                on("encoding", "\u00e4,b,c\n" + SMALL, GIVEN));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void raises(String code, String table, String flags, @TempDir Path folder) throws IOException {
        Path groups = Files.writeString(folder.resolve("groups.csv"), "V1,first\n");
        Run run = Run.withInput(
                new ByteArrayInputStream(table.getBytes(StandardCharsets.ISO_8859_1)),
                Tables.words((flags.startsWith("compare") ? "" : "fit ") + flags.replace("GROUPS", groups.toString())
                        + " - --out " + folder));
        assertTrue(Files.exists(folder.resolve("summary.json")), run.err());
        List<String> codes = new ArrayList<>();
        try (JsonParser json =
                new JsonFactory().createParser(folder.resolve("summary.json").toFile())) {
            while (json.nextToken() != null) {
                if ("code".equals(json.currentName())) {
                    codes.add(json.nextTextValue());
                }
            }
        }
        assertTrue(codes.contains(code), code + " is not in " + codes + ": " + run.err());
    }

    @Test
    void theManualListsJustTheseCodes() throws IOException {
        Set<String> listed = Files.readAllLines(Path.of("../docs/warnings.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .flatMap(line -> Pattern.compile("`([a-z-]+)`")
                        .matcher(line.substring(0, line.indexOf('|', 1)))
                        .results())
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
        Set<String> tested = cases().map(one -> (String) one[0]).collect(Collectors.toCollection(TreeSet::new));
        tested.addAll(List.of(ON_SPARK, IN_JAVA));
        assertEquals(listed, tested);
    }

    @Test
    void raisesTheCodeOfAKeptConstant() {
        try (Solver solver = Solver.create()) {
            Data data = Data.ofRows(Tables.changed(CLEAN, (i, j, x) -> j == 0 ? 1 : x[i][j]));
            assertEquals(
                    IN_JAVA,
                    solver.run(Analysis.standard().keepingConstants(), data)
                            .warnings()
                            .get(0)
                            .code());
        }
    }
}
