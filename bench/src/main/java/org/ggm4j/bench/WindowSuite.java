package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ggm4j.Analysis;
import org.ggm4j.AnalysisResult;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Data;
import org.ggm4j.solver.Solver;

/** Refits of a moving window of stock returns: from the last fit, from cold, and by glassoFast from its last fit. */
final class WindowSuite {
    private static final int DAYS = 500;
    private static final int STEP = 5;
    private static final int MOVES = 40;
    private static final double LAMBDA = 0.3;

    private WindowSuite() {}

    static void run(Path file, Results results) throws IOException {
        Data data = Workload.read(file);
        List<double[]> columns =
                IntStream.range(0, data.variableCount()).mapToObj(data::values).toList();
        double[][] rows = IntStream.range(0, DAYS + STEP * MOVES)
                .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
                .toArray(double[][]::new);
        for (String method : List.of("gl", "spr")) {
            Analysis analysis = Analysis.standard()
                    .withEstimator(Methods.named(method)
                            .withTolerance(FreshTiming.TARGET)
                            .atLambda(LAMBDA));
            CovarianceAccumulator window = CovarianceAccumulator.of(columns.size());
            Arrays.stream(rows, 0, DAYS).forEach(window::add);
            double[] warm = new double[MOVES];
            double[] cold = new double[MOVES];
            try (Solver solver = Solver.create()) {
                AnalysisResult last = solver.run(analysis, window.toData());
                for (int move = 0; move < MOVES; move++) {
                    long start = System.nanoTime();
                    for (int day = move * STEP; day < (move + 1) * STEP; day++) {
                        window.add(rows[day + DAYS]);
                        window.remove(rows[day]);
                    }
                    last = solver.run(analysis, window.toData(), last);
                    long between = System.nanoTime();
                    solver.run(
                            analysis,
                            Data.ofRows(Arrays.copyOfRange(rows, (move + 1) * STEP, (move + 1) * STEP + DAYS)));
                    warm[move] = (between - start) / 1e6;
                    cold[move] = (System.nanoTime() - between) / 1e6;
                }
            }
            report(method, median(warm), median(cold), results);
        }
        Child.run(Child.script("window.R", List.of(file, DAYS, STEP, LAMBDA)), Map.of(), 600)
                .result()
                .ifPresent(times -> report("glassoFast", times[0], times[1], results));
    }

    private static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }

    private static void report(String method, double warm, double cold, Results results) {
        results.add("method", method, "warm_ms", warm, "cold_ms", cold);
        System.out.printf("%-10s %7.1f ms warm, %7.1f ms cold: %.1f times as fast%n", method, warm, cold, cold / warm);
    }
}
