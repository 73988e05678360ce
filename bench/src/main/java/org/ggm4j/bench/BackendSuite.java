package org.ggm4j.bench;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.ggm4j.solver.BackendStatus;
import org.ggm4j.solver.Solver;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.Styler;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the JMH benchmarks on every backend that loads, with OpenBLAS's environment variables as they are set and without them. */
final class BackendSuite {
    static final List<String> BACKENDS = List.of("ejml", "jblas", "nd4j", "openblas");
    private static final List<String> TUNING = List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE");

    /** One row of the table. */
    private record Case(String task, int size, int threads) {
        String label() {
            return task.replace("fit ", "") + " " + size;
        }
    }

    private final boolean quick;
    private final Results results;
    private final Set<Case> cases = new LinkedHashSet<>();
    private final List<String> backends = Solver.backends().stream()
            .filter(BackendStatus::isAvailable)
            .map(BackendStatus::name)
            .sorted()
            .toList();

    BackendSuite(boolean quick, Results results) {
        this.quick = quick;
        this.results = results;
    }

    void run() throws IOException {
        Map<String, Map<String, String>> environments = new LinkedHashMap<>();
        String given = TUNING.stream()
                .filter(name -> System.getenv(name) != null)
                .map(name -> name + "=" + System.getenv(name))
                .collect(Collectors.joining(" "));
        if (!given.isEmpty()) {
            environments.put(given, Map.of());
        }
        environments.put("unset", TUNING.stream().collect(Collectors.toMap(name -> name, name -> "")));
        environments.forEach((label, variables) -> {
            System.out.println("\nOpenBLAS's variables: " + label);
            backends.forEach(backend -> measure(label, variables, backend));
            print(label);
        });
        plot(List.copyOf(environments.keySet()));
    }

    private void measure(String environment, Map<String, String> variables, String backend) {
        // A heap that is still being paged in would slow whichever case allocates most.
        List<String> options = List.of(
                "--add-modules=jdk.incubator.vector",
                "-Xms1g",
                "-Xmx1g",
                "-XX:+AlwaysPreTouch",
                "-Djmh.ignoreLock=true",
                "-Dbench.root=" + Results.ROOT);
        Child child =
                Child.run(Child.java(options, BackendSuite.class, backend, Boolean.toString(quick)), variables, 3600);
        child.requireResult();
        for (String line : child.output().lines().toList()) {
            String[] cells = line.split("\t", -1);
            if (cells[0].equals("running")) {
                System.out.printf("%-9s %s%n", backend, cells[1]);
            } else if (cells[0].equals("case")) {
                Case measured = new Case(cells[1], Integer.parseInt(cells[2]), Integer.parseInt(cells[3]));
                cases.add(measured);
                results.add(
                        "environment",
                        environment,
                        "task",
                        measured.task(),
                        "size",
                        measured.size(),
                        "threads",
                        measured.threads(),
                        "backend",
                        backend,
                        "milliseconds",
                        Double.parseDouble(cells[4]));
            }
        }
    }

    private double time(String environment, Case row, String backend) {
        return results.mean(
                "milliseconds",
                "environment",
                environment,
                "task",
                row.task(),
                "size",
                row.size(),
                "threads",
                row.threads(),
                "backend",
                backend);
    }

    private void print(String environment) {
        System.out.printf("%n%-14s %5s %8s", "milliseconds", "size", "threads");
        backends.forEach(backend -> System.out.printf(" %10s", backend));
        System.out.println("  fastest");
        for (Case row : cases) {
            System.out.printf("%-14s %5d %8d", row.task(), row.size(), row.threads());
            backends.forEach(backend -> System.out.printf(" %10.3f", time(environment, row, backend)));
            System.out.println("  "
                    + Collections.min(
                            backends, Comparator.comparingDouble(backend -> time(environment, row, backend))));
        }
        // A native backend pays once its lead in the Gram matrix has made up for its start-up.
        Case gram = new Case("gram", 256, 1);
        Case start = new Case("start-up", 2, 1);
        for (String backend : backends) {
            double saved =
                    (time(environment, gram, "ejml") - time(environment, gram, backend)) / Math.pow(gram.size(), 3);
            if (saved > 0) {
                System.out.printf(
                        "%s overtakes ejml after %.1e dense operations (about n p^2) in a process%n",
                        backend, (time(environment, start, backend) - time(environment, start, "ejml")) / saved);
            }
        }
    }

    @SuppressWarnings("rawtypes") // XChart's encoder takes a raw list.
    private void plot(List<String> environments) throws IOException {
        List<Case> shown = cases.stream()
                .filter(row -> row.size() >= 256
                        && row.threads() == (row.task().startsWith("fit") ? 2 : 1)
                        && row.size() != 768)
                .toList();
        List<Chart> panels = new ArrayList<>();
        for (String environment : environments) {
            CategoryChart chart = new CategoryChartBuilder()
                    .width(1100)
                    .height(320)
                    .title("OpenBLAS's variables: " + environment)
                    .yAxisTitle("times as fast as ejml")
                    .build();
            chart.getStyler().setChartBackgroundColor(Color.WHITE).setLegendPosition(Styler.LegendPosition.OutsideE);
            for (String backend : backends) {
                chart.addSeries(
                        backend,
                        shown.stream().map(Case::label).toList(),
                        shown.stream()
                                .map(row -> time(environment, row, "ejml") / time(environment, row, backend))
                                .toList());
            }
            panels.add(chart);
        }
        Path file = Files.createDirectories(Results.FOLDER).resolve("backends.png");
        BitmapEncoder.saveBitmap(panels, panels.size(), 1, file.toString(), BitmapEncoder.BitmapFormat.PNG);
        System.out.println("Wrote " + file);
    }

    /** Measures one backend, in a JVM that runs no other. */
    public static void main(String[] arguments) throws IOException, RunnerException {
        String backend = arguments[0];
        boolean quick = Boolean.parseBoolean(arguments[1]);
        long start = System.nanoTime();
        Solver.builder().backend(backend).build().close();
        System.out.println("case\tstart-up\t2\t1\t" + (System.nanoTime() - start) / 1e6);
        System.out.println("running\t" + Machine.backend(backend).description());
        for (Class<?> suite : List.of(OperationBenchmark.class, FitBenchmark.class)) {
            boolean fit = suite == FitBenchmark.class;
            ChainedOptionsBuilder options = new OptionsBuilder()
                    .include(suite.getName())
                    .param("backend", backend)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.MILLISECONDS)
                    .forks(0)
                    .shouldFailOnError(true)
                    .output(Files.createDirectories(Results.FOLDER)
                            .resolve(suite.getSimpleName() + ".log")
                            .toString())
                    // A fit has much more code to compile than one operation.
                    .warmupIterations(1)
                    .warmupTime(TimeValue.milliseconds(fit ? 500 : 100))
                    .measurementIterations(quick ? 1 : 3)
                    .measurementTime(TimeValue.milliseconds(fit ? 100 : 50));
            if (quick) {
                options.param("size", "256")
                        .param("operation", "gram", "multiply", "inverse")
                        .param("method", "gl", "spr")
                        .param("threads", "2");
            }
            for (RunResult result : new Runner(options.build()).run()) {
                BenchmarkParams given = result.getParams();
                System.out.println(String.join(
                        "\t",
                        "case",
                        fit ? "fit " + given.getParam("method") : given.getParam("operation"),
                        given.getParam("size"),
                        fit ? given.getParam("threads") : "1",
                        Double.toString(
                                result.getPrimaryResult().getStatistics().getMin())));
            }
        }
        System.out.println("result 0");
    }
}
