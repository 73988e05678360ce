package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.cli.Main;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Matrix;

/** The time and peak memory of the whole command as n and p grow tenfold. */
final class ScaleSuite {
    private static final int TALL_BLOCK = 50_000;
    private static final int PANEL = 1000;

    private ScaleSuite() {}

    static void run(boolean quick, Results results) throws IOException {
        Path file = Files.createDirectories(Results.FOLDER).resolve("scale-input.csv");
        int steps = quick ? 2 : 3;
        try {
            for (int step = 0, p = 500; step < steps; step++, p *= 10) {
                Workload.write(file, Workload.chain(200, p), 1);
                double gram = gramSeconds(200, p);
                results.add("series", "wide", "method", "gram", "n", 200, "p", p, "seconds", gram);
                System.out.printf("one Gram pass on OpenBLAS, 200 x %d: %.2f s%n", p, gram);
                for (String method : List.of("pr", "spr")) {
                    measure("wide", method, 200, p, "1g", file, results, "--lambda", "0.35");
                }
                measure("wide, lambda chosen", "spr", 200, p, "1g", file, results);
            }
            for (int step = 0, p = 100; step < steps; step++, p *= 10) {
                Workload.write(file, Workload.chain(500, p), 1);
                measure("one component", "gl", 500, p, "3g", file, results, "--lambda", "0.2");
            }
            for (int step = 0, copies = 1; step < steps; step++, copies *= 10) {
                Workload.write(file, Workload.chain(TALL_BLOCK, 50), copies);
                measure("tall", "spr", copies * TALL_BLOCK, 50, "256m", file, results, "--lambda", "0.1");
            }
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static void measure(
            String series, String method, int n, int p, String heap, Path file, Results results, String... flags) {
        String[] arguments = Stream.concat(Stream.of("fit", file.toString(), "--method", method), Stream.of(flags))
                .toArray(String[]::new);
        Child child = Child.run(Child.java(List.of("-Xmx" + heap), ScaleSuite.class, arguments), Map.of(), 3600);
        double peak = child.requireResult()[0];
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
                "heap",
                heap,
                "peak_mb",
                peak);
        System.out.printf(
                "%-20s %-4s %8d x %-6d -Xmx%-5s %7.2f s %6.0f MB resident%n",
                series, method, n, p, heap, child.seconds(), peak);
    }

    /** Runs the command, and prints its peak memory as it exits. */
    public static void main(String[] arguments) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> System.err.println("result " + Machine.residentMegabytes("VmHWM"))));
        Main.main(arguments);
    }

    /** Times the n p² operations of one triangle of X'X, in large tiles on all processors, and nothing else. */
    private static double gramSeconds(int n, int p) {
        Backend backend = Machine.backend("nd4j");
        int width = Math.min(p, PANEL);
        SplittableRandom random = new SplittableRandom(1);
        List<Matrix> panels = Stream.generate(() ->
                        Matrix.wrap(n, width, random.doubles((long) n * width).toArray()))
                .limit(p / width)
                .toList();
        AtomicInteger next = new AtomicInteger();
        return Methods.fastest(
                0,
                () -> IntStream.range(0, Runtime.getRuntime().availableProcessors())
                        .parallel()
                        .forEach(thread -> {
                            Matrix tile = Matrix.zeros(width, width);
                            for (int row = next.getAndIncrement(); row < panels.size(); row = next.getAndIncrement()) {
                                backend.gram(panels.get(row), tile);
                                for (Matrix later : panels.subList(row + 1, panels.size())) {
                                    backend.crossProduct(panels.get(row), later, tile);
                                }
                            }
                        }));
    }
}
