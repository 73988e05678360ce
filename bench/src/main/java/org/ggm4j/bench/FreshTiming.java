package org.ggm4j.bench;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ggm4j.Data;
import org.ggm4j.Fit;
import org.ggm4j.LambdaGrid;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.solver.Solver;

/** The times of one solver in the first seconds of a new JVM, which is how a program meets it. */
record FreshTiming(double first, double best, double median) {
    static final double TARGET = 1e-4;

    /** Runs a new JVM on the correlation matrix in a file, with no flag but that for the vector module. */
    static FreshTiming of(
            Path matrix,
            Workload workload,
            String method,
            double[] lambdas,
            int threads,
            double seconds,
            boolean module,
            boolean lent) {
        List<String> command = new ArrayList<>(List.of(Child.JAVA));
        command.addAll(module ? List.of("--add-modules=jdk.incubator.vector") : List.of());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), FreshTiming.class.getName()));
        Stream.of(matrix, workload.s().length, workload.n(), method, threads, seconds, lent)
                .map(String::valueOf)
                .forEach(command::add);
        Arrays.stream(lambdas).mapToObj(String::valueOf).forEach(command::add);
        awaitQuiet();
        double[] times = Child.run(command, Map.of(), 600).requireResult();
        return new FreshTiming(times[0], times[1], times[2]);
    }

    /** This JVM goes on compiling after it has checked a result, which would take a processor from the new one. */
    private static void awaitQuiet() {
        Duration before;
        int waits = 0;
        do {
            before = used();
            LockSupport.parkNanos(200_000_000);
        } while (used().minus(before).toMillis() > 20 && ++waits < 50);
    }

    private static Duration used() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    static List<? extends Fit> solve(Solver solver, String method, Data data, double[] lambdas) {
        PenalisedEstimator<?> estimator = Methods.named(method).withTolerance(TARGET);
        if (lambdas.length == 1) {
            return List.of(solver.fit(estimator.atLambda(lambdas[0]), data));
        }
        return solver.path(estimator, LambdaGrid.of(lambdas), data).points().stream()
                .map(point -> point.fit().orElseThrow())
                .toList();
    }

    /** Each time includes making a new {@code Data} from S and checking it, and the first also making the solver. */
    public static void main(String[] arguments) throws IOException {
        int size = Integer.parseInt(arguments[1]);
        double[][] s = new double[size][size];
        byte[] row = new byte[Double.BYTES * size];
        try (DataInputStream in = new DataInputStream(Files.newInputStream(Path.of(arguments[0])))) {
            for (double[] values : s) {
                in.readFully(row);
                ByteBuffer.wrap(row).asDoubleBuffer().get(values);
            }
        }
        double[] lambdas = Arrays.stream(arguments, 7, arguments.length)
                .mapToDouble(Double::parseDouble)
                .toArray();
        long n = Long.parseLong(arguments[2]);
        boolean lent = Boolean.parseBoolean(arguments[6]);
        List<Double> times = new ArrayList<>();
        long start = System.nanoTime();
        try (Solver solver =
                Solver.builder().threads(Integer.parseInt(arguments[4])).build()) {
            for (long last = start; times.isEmpty() || last - start < 1e9 * Double.parseDouble(arguments[5]); ) {
                solve(solver, arguments[3], lent ? Data.ofLentCovariance(s, n) : Data.ofCovariance(s, n), lambdas);
                long now = System.nanoTime();
                times.add((now - last) / 1e9);
                last = now;
            }
        }
        double first = times.get(0);
        Collections.sort(times);
        System.out.println("result " + first + " " + times.get(0) + " " + times.get((times.size() - 1) / 2));
    }
}
