package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags for data that is not clean, Gaussian and independent. */
class KindsOfDataTest {
    @TempDir
    Path folder;

    /** Writes a simulated chain after a change to each of its rows, which gets the row's number too. */
    private Path table(String header, int n, BiFunction<Integer, double[], String> line) throws IOException {
        double[][] rows = GaussianModel.uniform(Topology.CHAIN, 12, 0.35, 1).sample(n, 1);
        return Files.writeString(
                folder.resolve("t.csv"),
                header + "a,b,c,d,e,f,g,h,i,j,k,l\n"
                        + IntStream.range(0, n)
                                .mapToObj(i -> line.apply(i, rows[i]) + "\n")
                                .collect(Collectors.joining()));
    }

    private static String cells(double[] row, DoubleUnaryOperator change) {
        return Arrays.stream(row)
                .map(change)
                .mapToObj(value -> String.valueOf((float) value))
                .collect(Collectors.joining(","));
    }

    @Test
    void anAdoptedEstimateIsRecordedAndItsCommandReproducesIt() throws IOException {
        Path file = table("A title\n", 500, (i, row) -> cells(row, value -> i == 20 ? 500 + value : value));
        Run run = Run.of("fit", file, "--out", folder, "--refit")
                .succeeds("were used. (--correlation robust)", "row 21", "line 23", "11 edges");
        String summary = Files.readString(folder.resolve("summary.json"));
        assertTrue(
                summary.contains("\"correlation\" : \"robust\"")
                        && summary.contains("--refit --correlation robust\"")
                        && summary.contains("\"rows\" : [ 21 ]"),
                summary);
        assertEquals(
                run.out(),
                Run.of("fit", file, "--refit", "--correlation", "robust").out());
        for (List<String> flags : List.of(
                List.of("--lambda", "0.3"), List.of("--select", "refit-ebic"), List.of("--correlation", "pearson"))) {
            assertFalse(Run.of("fit", file, flags.get(0), flags.get(1), "--method", "pr")
                    .succeeds("row 21 lie far", "--correlation robust")
                    .err()
                    .contains("were used"));
        }
    }

    @Test
    void aStreamedTableIsReadAgainIfItCanBe() throws IOException {
        Path file = table("", 220_000, (i, row) -> cells(row, value -> Math.rint(100 * Math.exp(value)) / 100));
        Run.of("fit", file).succeeds("were used. (--correlation");
        Run.withInput(Files.newInputStream(file), "fit", "-").succeeds("cannot be read twice", "In a sample of");
    }

    @Test
    void covariatesMayBeNumbersOrWordsAndHaveGaps() throws IOException {
        Path file = table(
                "site,age,",
                500,
                (i, row) -> List.of("north", "south", "NA", "east").get(i % 50 == 2 ? 2 : i % 3 == 2 ? 3 : i % 3) + ","
                        + (20 + i * 7 % 40) + "," + cells(row, value -> value + 2 * (i % 3 % 2) + 0.1 * (i * 7 % 40)));
        Run.of("fit", file, "--adjust", "site,age").succeeds("11 edges among 12 variables, n = 487", "Dropped 10");
        Run.of("fit", file, "--adjust", "site,age", "--columns", "3-8", "--missing", "em", "--time-series")
                .succeeds("5 edges among 6 variables");
        Run.of("fit", file, "--adjust", "place").fails("--adjust", "\"place\"");
    }

    @Test
    void hiddenFactorsComeWithTheirLoadings() throws IOException {
        Path file = table("", 2000, (i, row) -> cells(row, value -> value + 2 * Math.sin(i * 1e3 * i)));
        Run.of("fit", file).succeeds("--hidden auto");
        Run.of("fit", file, "--hidden", "1", "--out", folder).succeeds("lvgl", "given 1 hidden factor,");
        List<String> loadings = Files.readAllLines(folder.resolve("loadings.csv"));
        assertEquals(List.of(13, "variable,factor_1"), List.of(loadings.size(), loadings.get(0)));
        Run.of("fit", file, "--out", folder).succeeds();
        assertFalse(Files.exists(folder.resolve("loadings.csv")));
        Run.of("fit", file, "--hidden", "auto", "--method", "pr").fails("--hidden applies only");
    }
}
