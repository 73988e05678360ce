package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ggm4j.solver.BackendStatus;
import org.ggm4j.solver.Solver;
import org.ggm4j.spi.Matrix;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the JMH benchmarks on every backend that loads, and says which to choose. */
final class BackendSuite {
    static final List<String> BACKENDS = List.of("ejml", "jblas", "nd4j");

    private BackendSuite() {}

    static void run(boolean quick, Results results) throws IOException, RunnerException {
        List<String> backends = Solver.backends().stream()
                .filter(BackendStatus::isAvailable)
                .map(BackendStatus::name)
                .sorted()
                .toList();
        Set<List<Object>> cases = new LinkedHashSet<>();
        for (String backend : backends) {
            double seconds = IntStream.range(0, quick ? 1 : 3)
                    .mapToDouble(round -> Child.run(Child.java(List.of(), BackendSuite.class, backend), Map.of(), 120)
                            .requireResult()[0])
                    .min()
                    .orElseThrow();
            results.add(
                    "task", "start-up", "size", 2, "threads", 1, "backend", backend, "milliseconds", 1000 * seconds);
            cases.add(List.of("start-up", 2, 1));
        }
        for (RunResult result : measure(quick, backends)) {
            BenchmarkParams given = result.getParams();
            boolean layer = given.getBenchmark().contains("ArrayLayer");
            boolean fit = given.getBenchmark().contains("FitBenchmark");
            List<Object> key = List.of(
                    layer ? "multiply" : fit ? "fit " + given.getParam("method") : given.getParam("operation"),
                    Integer.valueOf(given.getParam("size")),
                    fit ? Integer.parseInt(given.getParam("threads")) : 1);
            results.add(
                    "task",
                    key.get(0),
                    "size",
                    key.get(1),
                    "threads",
                    key.get(2),
                    "backend",
                    layer ? "nd4j array layer" : given.getParam("backend"),
                    "milliseconds",
                    result.getPrimaryResult().getStatistics().getMin());
            cases.add(key);
        }
        System.out.printf("%n%-14s %5s %8s", "milliseconds", "size", "threads");
        backends.forEach(backend -> System.out.printf(" %10s", backend));
        System.out.println("  fastest");
        for (List<Object> key : cases) {
            ToDoubleFunction<String> time = backend -> results.mean(
                    "milliseconds", "task", key.get(0), "size", key.get(1), "threads", key.get(2), "backend", backend);
            System.out.printf("%-14s %5s %8s", key.toArray());
            backends.forEach(backend -> System.out.printf(" %10.3f", time.applyAsDouble(backend)));
            double layer = time.applyAsDouble("nd4j array layer");
            System.out.println("  " + Collections.min(backends, Comparator.comparingDouble(time))
                    + (Double.isNaN(layer) ? "" : String.format(" (ND4J's array layer: %.3f)", layer)));
        }
        advise(backends, results);
    }

    private static List<RunResult> measure(boolean quick, List<String> backends) throws IOException, RunnerException {
        List<RunResult> all = new ArrayList<>();
        for (Class<?> suite : List.of(OperationBenchmark.class, ArrayLayerBenchmark.class, FitBenchmark.class)) {
            if (suite == ArrayLayerBenchmark.class && !backends.contains("nd4j")) {
                continue;
            }
            Path log = Files.createDirectories(Results.FOLDER).resolve(suite.getSimpleName() + ".log");
            System.out.println("Running " + suite.getSimpleName() + ", whose log is " + log + " ...");
            // A fit has much more code to compile than one operation.
            int warmUp = (suite == FitBenchmark.class ? 2000 : 400) / (quick ? 3 : 1);
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include(suite.getName())
                    .param("backend", backends.toArray(String[]::new))
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.MILLISECONDS)
                    .forks(1)
                    // A heap that is still being paged in would slow whichever case allocates most.
                    .jvmArgsAppend("-Dslf4j.internal.verbosity=ERROR", "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
                    .shouldFailOnError(true)
                    .output(log.toString())
                    .warmupIterations(1)
                    .warmupTime(TimeValue.milliseconds(warmUp))
                    .measurementIterations(quick ? 1 : 3)
                    .measurementTime(TimeValue.milliseconds(150));
            if (quick) {
                options.param("size", "256")
                        .param("operation", "gram", "multiply", "inverse")
                        .param("method", "gl", "spr")
                        .param("threads", "2");
            }
            all.addAll(new Runner(options.build()).run());
        }
        return all;
    }

    /** A native backend pays once its lead in the Gram matrix has made up for its start-up. */
    private static void advise(List<String> backends, Results results) {
        ToDoubleFunction<String> perOperation = backend ->
                results.mean("milliseconds", "task", "gram", "size", 256, "backend", backend) / Math.pow(256, 3);
        ToDoubleFunction<String> startUp =
                backend -> results.mean("milliseconds", "task", "start-up", "backend", backend);
        System.out.println("\nbackend  Gram GFLOP/s  choose it for");
        for (String backend : backends.stream()
                .sorted(Comparator.comparingDouble(perOperation))
                .toList()) {
            double breakEven = (startUp.applyAsDouble(backend) - startUp.applyAsDouble("ejml"))
                    / (perOperation.applyAsDouble("ejml") - perOperation.applyAsDouble(backend));
            String advice = backend.equals("ejml")
                    ? "less work than that, or no native code"
                    : breakEven > 0
                            ? String.format("over %.1e dense operations (about n p^2) in a process", breakEven)
                            : "nothing, on this machine";
            System.out.printf("%-8s %12.1f  %s%n", backend, 1e-6 / perOperation.applyAsDouble(backend), advice);
        }
    }

    /** Prints how long one backend takes to load and factor a first matrix. */
    public static void main(String[] arguments) {
        long start = System.nanoTime();
        boolean factored = Machine.backend(arguments[0])
                .cholesky(Matrix.wrap(1, 1, new double[] {1}))
                .isPresent();
        System.out.println("result " + (factored ? (System.nanoTime() - start) / 1e9 : Double.NaN));
    }
}
