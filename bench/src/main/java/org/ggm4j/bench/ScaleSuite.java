package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.cli.Main;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Matrix;

/** The time and peak memory of the whole command on large problems, with the wide ones checked independently. */
final class ScaleSuite {
    private static final int TALL_BLOCK = 50_000;
    private static final int PANEL = 1000;
    private static final double LAMBDA = 0.35;

    private final boolean quick;
    private final Results results;
    private final Path file = Results.FOLDER.resolve("scale-input.csv");
    private final Path folder = Results.FOLDER.resolve("scale-output");

    ScaleSuite(boolean quick, Results results) {
        this.quick = quick;
        this.results = results;
    }

    void run(List<String> only) throws IOException {
        Files.createDirectories(Results.FOLDER);
        int shrink = quick ? 10 : 1;
        double perPair = gramSeconds(Field.ROWS, 10_000) / 1e8;
        System.out.printf("A Gram pass over 200 x 50,000 takes OpenBLAS %.2f s.%n", perPair * 2.5e9);
        try {
            for (String series : only.isEmpty() ? List.of("wide", "lattice", "component", "tall", "million") : only) {
                switch (series) {
                    case "wide" -> {
                        Field field = new Field(1, 50_000 / shrink);
                        wide(series, field, "1g", perPair, "pr", "spr", "gl");
                        measure("wide, lambda chosen", "spr", Field.ROWS, field.size(), "1g", perPair);
                    }
                    case "lattice" -> wide(series, new Field(200 / shrink, 200), "1g", perPair, "gl");
                    case "million" ->
                        wide(series, new Field(1, 1_000_000 / shrink / shrink), "12g", perPair, "spr", "gl");
                    case "component" -> {
                        Workload.write(file, Workload.chain(500, 10_000 / shrink), 1);
                        measure(series, "gl", 500, 10_000 / shrink, "1g", Double.NaN, "--lambda", "0.2");
                    }
                    case "tall" -> {
                        Workload.write(file, Workload.chain(TALL_BLOCK, 50), 100 / shrink);
                        measure(series, "spr", 100 / shrink * TALL_BLOCK, 50, "256m", Double.NaN, "--lambda", "0.1");
                    }
                    default -> throw new IllegalArgumentException("there is no series named " + series);
                }
            }
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private void wide(String series, Field field, String heap, double perPair, String... methods) throws IOException {
        field.write(file);
        for (String method : methods) {
            // A million variables take too long to fit twice.
            if (!series.equals("million")) {
                measure(series, method, Field.ROWS, field.size(), heap, perPair, "--lambda", Double.toString(LAMBDA));
            }
            measure(
                    series + ", with --out",
                    method,
                    Field.ROWS,
                    field.size(),
                    heap,
                    perPair,
                    "--lambda",
                    Double.toString(LAMBDA),
                    "--out",
                    folder.toString());
            double violation = new SampledCheck(field, folder.resolve("matrix.mtx"), LAMBDA).violation(method);
            results.add("series", series, "method", method, "sampled_violation", violation);
            System.out.printf("  violation on sampled columns: %.1e%n", violation);
            if (!(violation <= 1e-6)) {
                throw new IllegalStateException("the " + method + " solution of " + series + " is not optimal");
            }
        }
    }

    /** Runs the launcher, with this class in the command's place so that the peak memory is printed. */
    private void measure(String series, String method, int n, int p, String heap, double perPair, String... flags) {
        List<String> command = new ArrayList<>(List.of(
                "sh", Results.ROOT.resolve("cli/src/dist/ggm").toString(), "fit", file.toString(), "--method", method));
        command.addAll(List.of(flags));
        Child child = Child.run(
                command,
                Map.of(
                        "JAVA_OPTS",
                        "-Xmx" + heap,
                        "GGM_LIB",
                        Results.FOLDER.resolve("lib").toString(),
                        "GGM_MAIN",
                        ScaleSuite.class.getName()),
                3600);
        double peak = child.requireResult()[0];
        double passes = child.seconds() / (perPair * p * p);
        results.add(
                "series",
                series,
                "method",
                method,
                "n",
                n,
                "p",
                p,
                "seconds",
                child.seconds(),
                "gram_passes",
                passes,
                "heap",
                heap,
                "peak_mb",
                peak);
        System.out.printf(
                "%-20s %-4s %8d x %-7d -Xmx%-5s %7.2f s %6.0f MB resident%s%n",
                series,
                method,
                n,
                p,
                heap,
                child.seconds(),
                peak,
                Double.isNaN(passes) ? "" : String.format(", %.2f Gram passes", passes));
    }

    /** Runs the command, and prints its peak memory as it exits. */
    public static void main(String[] arguments) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> System.err.println("result " + Machine.residentMegabytes("VmHWM"))));
        Main.main(arguments);
    }
    /** Times the n p² operations of one triangle of X'X, in large tiles on all processors, and nothing else. */
    private static double gramSeconds(int n, int p) {
        Backend backend = Machine.backend("openblas");
        int width = Math.min(p, PANEL);
        SplittableRandom random = new SplittableRandom(1);
        List<Matrix> panels = Stream.generate(() ->
                        Matrix.wrap(n, width, random.doubles((long) n * width).toArray()))
                .limit(p / width)
                .toList();
        return Methods.fastest(2, () -> {
            AtomicInteger next = new AtomicInteger();
            IntStream.range(0, Runtime.getRuntime().availableProcessors())
                    .parallel()
                    .forEach(thread -> {
                        Matrix tile = Matrix.zeros(width, width);
                        for (int row = next.getAndIncrement(); row < panels.size(); row = next.getAndIncrement()) {
                            backend.gram(panels.get(row), tile);
                            for (Matrix later : panels.subList(row + 1, panels.size())) {
                                backend.crossProduct(panels.get(row), later, tile);
                            }
                        }
                    });
        });
    }
}
