package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    @TempDir
    Path folder;

    @Test
    void theDefaultPrintsOnlyEdgesStrongestFirst() {
        Run run = Run.of("fit", Run.WINE).succeeds("spr", "converged");
        assertTrue(run.out().startsWith("source,target,weight,confidence\ntotal_phenols,flavanoids,0.6"), run.out());
    }

    @Test
    void theTestAndTheBootstrapAddTheirColumns() {
        assertTrue(Run.of("fit", Run.WINE, "--method", "test", "--correction", "bh")
                .succeeds()
                .out()
                .startsWith("source,target,weight,p_value,p_adjusted\n"));
        assertTrue(Run.of("fit", Run.WINE, "--bootstrap", 10)
                .succeeds()
                .out()
                .startsWith("source,target,weight,frequency,lower,upper,confidence\n"));
    }

    @Test
    void aFitThatDidNotConvergeExitsWithThreeAndIsStillWritten() throws IOException {
        Run.of("fit", Run.WINE, "--method", "gl", "--lambda", 0.01, "--max-iterations", 1, "--out", folder)
                .says(3, "did not converge");
        assertTrue(Files.readString(folder.resolve("summary.json")).contains("\"converged\" : false"));
    }

    @ParameterizedTest
    @CsvSource({
        "--lambda -1, at least 0",
        "--lambda NaN, NaN",
        "--lambda much, paper or theory",
        "--method lasso, is not one of",
        "--lambda 0.1 --select cv, without --lambda",
        "--rule and, --method pr",
        "--level 0.1, --method test",
        "--backend gpu, ggm4j-backend-ejml",
        "--threads 0, at least 1",
        "--select cv --gamma 1, gamma",
        "--lamda 0.1, --lambda",
        "--bootstrap 1, at least 2"
    })
    void badFlagsAreExplained(String flags, String words) {
        Run.of(Stream.concat(Stream.of("fit", Run.WINE), Stream.of(flags.split(" ")))
                        .toArray())
                .fails(words);
    }

    @Test
    void theFormulasGiveTheirLambda() {
        Run.of("fit", Run.WINE, "--lambda", "paper").succeeds("lambda = 0.01441");
        Run.of("fit", Run.WINE, "--lambda", "theory").succeeds("lambda = 0.12,");
    }

    @ParameterizedTest
    @CsvSource({"1e300, 1e+300", "1.23456e-20, 1.235e-20", "0.000001, 0.000001", "2500, 2500"})
    void onlyAnExtremeLambdaIsShownWithAnExponent(String given, String shown) {
        Run.of("fit", Run.WINE, "--lambda", given).succeeds("lambda = " + shown + ",");
    }

    @Test
    void filesOfPenaltiesAndEdgesAreMatchedByName() throws IOException {
        Path edges = Files.writeString(folder.resolve("e.csv"), "source,target\nflavanoids,total_phenols\n");
        assertFalse(Run.of("fit", Run.WINE, "--forbid", edges).succeeds().out().contains("total_phenols,flavanoids"));
        assertEquals(
                1,
                Run.of("fit", Run.WINE, "--lambda", 2, "--unpenalised", edges)
                        .succeeds()
                        .edges()
                        .size());
        Path weights = Files.writeString(
                folder.resolve("w.csv"), ",hue,ash,alcohol\nhue,0,Inf,9\nash,Inf,0,0\nalcohol,9,0,0\n");
        assertEquals(
                List.of("alcohol,ash"),
                Run.of("fit", Run.WINE, "--columns", "alcohol,ash,hue", "--lambda", 0.1, "--penalties", weights)
                        .succeeds()
                        .edges()
                        .stream()
                        .map(edge -> edge.substring(0, 11))
                        .toList());
        Run.of("fit", Run.WINE, "--penalties", weights).fails("no penalties for \"malic_acid\"");
        Run.of("fit", Run.WINE, "--forbid", Files.writeString(edges, "hue,colour\n"))
                .fails("line 1", "colour");
    }

    @Test
    void aPathHasALineForEachLambda() {
        List<String> lines = Run.of("path", Run.WINE, "--method", "gl", "--grid", "0.1,0.9")
                .succeeds()
                .out()
                .lines()
                .toList();
        assertEquals("lambda,edges,ebic,refit_ebic,refined,status", lines.get(0));
        assertTrue(
                lines.size() == 3
                        && lines.get(1).startsWith("0.9,0,")
                        && lines.get(2).matches("0.1,43,.*,converged"),
                lines.toString());
    }

    @Test
    void simulatedDataGivesBackItsGraph() throws IOException {
        Path truth = folder.resolve("truth.csv");
        String data = Run.of("simulate", "--graph", "scale-free", "--n", 3000, "--p", 12, "--truth", truth)
                .succeeds()
                .out();
        Function<String, Set<String>> pairs = csv ->
                csv.lines().map(line -> line.replaceFirst("(,[^,]*),.*", "$1")).collect(Collectors.toSet());
        assertEquals(
                pairs.apply(Files.readString(truth)),
                pairs.apply(Run.withInput(new ByteArrayInputStream(data.getBytes(StandardCharsets.UTF_8)), "fit", "-")
                        .out()));
    }

    @Test
    void helpAndBackendsDescribeTheProduct() {
        assertTrue(Run.of("--help").succeeds().out().contains("simulate"));
        assertTrue(Run.of("fit", "--help").succeeds().out().contains("95% interval"));
        assertEquals(
                4,
                Run.of("backends")
                        .succeeds()
                        .out()
                        .lines()
                        .filter(line -> line.matches("\\w+ +available .*"))
                        .count());
        Run.of().fails("subcommand");
    }

    @Test
    void numbersDoNotDependOnTheLocale() {
        Run expected = Run.of("fit", Run.WINE, "--method", "GL", "--select", "refit-ebic");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertEquals(expected, Run.of("fit", Run.WINE, "--method", "GL", "--select", "refit-ebic"));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aBadDestinationIsFoundBeforeTheInputIsRead() throws IOException {
        Run.of(
                        "fit",
                        "absent.csv",
                        "--out",
                        Files.writeString(folder.resolve("file"), "").resolve("below"))
                .fails("cannot write");
        Path input = Files.copy(Run.WINE, folder.resolve("edges.csv"));
        Run.of("fit", input, "--out", folder).fails("overwrite the input");
        assertEquals(-1, Files.mismatch(Run.WINE, input));
    }

    @Test
    void aFailedRunLeavesEarlierResultsAndALaterOneLeavesNothingStale() throws IOException {
        Run.of("fit", Run.WINE, "--out", folder, "--refit", "--bootstrap", 5).succeeds();
        Map<String, String> earlier = contents();
        assertEquals(
                Set.of(
                        "edges.csv",
                        "near-misses.csv",
                        "nodes.csv",
                        "matrix.mtx",
                        "precision.mtx",
                        "bootstrap.csv",
                        "bootstrap-draws.csv",
                        "edge-differences.csv",
                        "strength-differences.csv",
                        "weights.csv",
                        "graph.graphml",
                        "graph.dot",
                        "model.ggm",
                        "report.html",
                        "summary.json"),
                earlier.keySet());
        Run.fit("a,b\n1,x\n2,3\n4,5\n", "--out", folder).fails();
        assertEquals(earlier, contents());
        Run run = Run.of("fit", Run.WINE, "--out", folder).succeeds();
        assertEquals(10, contents().size());
        assertEquals(run.out(), contents().get("edges.csv"));
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    @Test
    void theSummaryGivesEachWarningACodeAndItsVariables(@TempDir Path folder) throws Exception {
        Run.fit("a,b,c,name\n1,2,5,x\n2,4,3,y\n3,6,4,z\n5,10,1,w\n4,8,9,v\n7,14,2,u\n", "--out", folder)
                .succeeds("--exclude");
        String summary = Files.readString(folder.resolve("summary.json")).replaceAll("\\s+", " ");
        assertTrue(summary.matches(".*\"code\" : \"collinear\",[^}]*\"variables\" : \\[ \"a\", \"b\" ].*"), summary);
    }

    @Test
    void aNewcomerIsShownTheWay() {
        Run.of().fails("ggm inspect data.csv", "ggm fit data.csv");
        assertTrue(Run.of("help").succeeds().out().contains("ggm fit data.csv"));
        Run.of("my data.csv", "--out", "x").fails("ggm fit 'my data.csv' --out x");
        String help = Run.of("help", "fit").succeeds().out();
        assertTrue(
                help.matches("(?s).*Common:.*--out.*Reading the file:.*--delimiter.*How many edges:.*--gamma.*"), help);
    }

    @Test
    void theBackendsAreTimedOnAUsersOwnJob() {
        String table = Run.of("backends", Run.WINE, "--method", "gl", "--lambda", 0.1)
                .succeeds()
                .out();
        assertTrue(
                table.matches("(?s).*ejml +[0-9.]+ s.*All found the same edges.*") && table.contains("openblas"),
                table);
        Run.of("backends", Run.WINE, "--columns", "nothing").fails("nothing");
        Run.of("backends", Run.WINE, "--out", "results").fails("--out");
    }
}
