package org.ggm4j.bench;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ggm4j.Fit;
import org.ggm4j.PrecisionFit;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.Solver;

/** Races ggm4j against the installed peers, from the correlation matrix to a violation of 1e-4. */
final class PeerSuite {
    private static final double TARGET = FreshTiming.TARGET;
    private static final List<String> FIRST_CALLS =
            List.of("stocks 0.1", "random 0.15", "chain 0.15", "questionnaire 0.1");
    private static final int PATH_POINTS = 30;
    private static final Map<String, String> ONE_THREAD = Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1");

    private final boolean quick;
    private final Results results;
    /** Each peer is run again and again for this long, and its fastest run counts. */
    private final double budget;

    private final Path exchange;
    private final boolean slow;

    /** Without {@code slow}, it leaves out paths and the peers that take minutes. */
    PeerSuite(boolean quick, boolean slow, Results results) throws IOException {
        this.slow = slow;
        this.quick = quick;
        this.results = results;
        budget = quick ? 0.3 : 1.5;
        exchange = Files.createDirectories(Results.FOLDER.resolve("exchange"));
    }

    void run(List<Workload> workloads) throws IOException {
        try (Solver solver = Solver.create()) {
            for (Workload workload : workloads) {
                race(workload, solver);
            }
        }
        if (!quick) {
            raceProcess("wine", Results.ROOT.resolve("examples/wine.csv"));
        }
        for (Workload workload : workloads) {
            if (workload.label().equals("stocks 0.1")) {
                raceProcess("stocks", workload.file());
            }
        }
        System.out.println(
                "\nTimes as fast as the peer, at its best with 2 threads and (1 thread), or (without the vector module) on its first call:");
        for (String[] pair : new String[][] {
            {"gl", "glassoFast"},
            {"gl", "glasso"},
            {"gl", "scikit-learn"},
            {"pr", "huge"},
            {"spr", "huge"},
            {"gl copied", "glassoFast"},
            {"pr copied", "huge"},
            {"spr copied", "huge"},
            {"spr", "cyclic"},
            {"gl path", "glassoFast"}
        }) {
            summarise(pair[0], pair[1], workloads);
        }
        summarise(
                "gl first",
                "glassoFast",
                workloads.stream()
                        .filter(workload -> FIRST_CALLS.contains(workload.label()))
                        .toList());
    }

    private void race(Workload workload, Solver solver) throws IOException {
        try (DataOutputStream out = exchangeFile("s.bin")) {
            for (double[] row : workload.s()) {
                for (double value : row) {
                    out.writeDouble(value);
                }
            }
        }
        double[] single = {workload.lambda()};
        timeOwn("gl", workload, single, solver);
        timePeer("gl", "glassoFast", workload, single, 400);

        timeOwn("pr", workload, single, solver);
        timePeer("pr", "huge", workload, single, 200);
        timeOwn("spr", workload, single, solver);
        if (!slow) {
            return;
        }
        // These two take hours on the large workloads.
        timePeer("gl", "glasso", workload, single, workload.s().length > 2000 ? 0 : 15);
        timePeer("gl", "scikit-learn", workload, single, workload.s().length > 1000 ? 0 : 15);
        CyclicSpr.run(workload.s(), workload.lambda(), TARGET, 0.2);
        double[] cyclic = CyclicSpr.run(workload.s(), workload.lambda(), TARGET, 10);
        record(workload.label(), "spr", "cyclic", 1, cyclic[0], cyclic[1]);
        // Beyond this size, checking the peer's 30 solutions at each of its thresholds takes too long.
        if (workload.s().length <= 2000) {
            double top = IntStream.range(0, workload.s().length)
                    .mapToDouble(j -> Arrays.stream(workload.s()[j], 0, j)
                            .map(Math::abs)
                            .max()
                            .orElse(0))
                    .max()
                    .orElse(1);
            double[] grid = IntStream.range(0, PATH_POINTS)
                    .mapToDouble(at -> top * Math.pow(workload.lambda() / top, at / (PATH_POINTS - 1.0)))
                    .toArray();
            timeOwn("gl path", workload, grid, solver);
            timePeer("gl path", "glassoFast", workload, grid, 200);
        }
    }

    private void timeOwn(String task, Workload workload, double[] lambdas, Solver solver) throws IOException {
        String method = task.replace(" path", "");
        double violation =
                check(method, workload, lambdas, FreshTiming.solve(solver, method, workload.data(), lambdas), solver);
        Path matrix = exchange.resolve("s.bin");
        for (int threads : slow || workload.s().length >= 1000 ? new int[] {2, 1} : new int[] {2}) {
            FreshTiming times = FreshTiming.of(matrix, workload, method, lambdas, threads, quick ? 0.5 : 4, true, true);
            record(workload.label(), task, "ggm4j", threads, times.best(), violation);
            if (threads == 2) {
                record(workload.label(), task + " median", "ggm4j", 2, times.median(), violation);
                record(workload.label(), task + " first", "ggm4j", 2, times.first(), violation);
            }
        }
        if (lambdas.length == 1) {
            record(
                    workload.label(),
                    task + " copied",
                    "ggm4j",
                    2,
                    FreshTiming.of(matrix, workload, method, lambdas, 2, quick ? 0.5 : 4, true, false)
                            .best(),
                    violation);
        }
        if (task.equals("gl") && FIRST_CALLS.contains(workload.label())) {
            record(
                    workload.label(),
                    "gl first",
                    "ggm4j, no module",
                    2,
                    FreshTiming.of(matrix, workload, method, lambdas, 2, 0, false, true)
                            .first(),
                    violation);
        }
    }

    /** Has the peers' own checker in R recompute the violation or, without R, the solver's exact certificate. */
    private double check(String method, Workload workload, double[] lambdas, List<? extends Fit> fits, Solver solver)
            throws IOException {
        for (int at = 0; at < fits.size(); at++) {
            SparseMatrix matrix = fits.get(at) instanceof PrecisionFit model
                    ? model.precision()
                    : fits.get(at).coefficients();
            try (DataOutputStream out = exchangeFile("solution-" + (at + 1) + ".bin")) {
                for (int j = 0; j < matrix.size(); j++) {
                    for (int i : matrix.columnIndices(j)) {
                        out.writeDouble(i);
                        out.writeDouble(j);
                        out.writeDouble(matrix.get(i, j));
                    }
                }
            }
        }
        Child child = script("check-" + method, workload, lambdas, Map.of(), 600);
        return child.code() != Child.NOT_INSTALLED
                ? child.requireResult()[1]
                : fits.stream()
                        .mapToDouble(fit -> solver.certify(fit, workload.data()).violation())
                        .max()
                        .orElseThrow();
    }

    private void timePeer(String task, String peer, Workload workload, double[] lambdas, int limitSeconds)
            throws IOException {
        if (limitSeconds == 0) {
            return;
        }
        Child child = script(peer, workload, lambdas, workload.s().length > 2000 ? Map.of() : ONE_THREAD, limitSeconds);
        if (child.code() == Child.NOT_INSTALLED) {
            System.out.println(peer + " is not installed.");
            return;
        }
        double[] result = child.result().orElse(new double[] {Double.NaN, Double.NaN});
        record(workload.label(), task, peer, 1, result[0], result[1]);
    }

    private Child script(
            String task, Workload workload, double[] lambdas, Map<String, String> environment, int limitSeconds)
            throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(task, exchange, workload.s().length, budget));
        Arrays.stream(lambdas).forEach(arguments::add);
        return Child.run(
                Child.script(task.equals("scikit-learn") ? "peers.py" : "peers.R", arguments),
                environment,
                limitSeconds);
    }

    private DataOutputStream exchangeFile(String name) throws IOException {
        return new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(exchange.resolve(name))));
    }

    /** Times whole processes, in turns, from the file to the result. */
    private void raceProcess(String name, Path file) throws IOException {
        Map<String, List<String>> commands = new TreeMap<>(Map.of(
                "ggm4j",
                        List.of(
                                Results.ROOT.resolve("ggm").toString(),
                                "fit",
                                file.toString(),
                                "--method",
                                "gl",
                                "--lambda",
                                "0.1"),
                "glassoFast", Child.script("process.R", List.of(file, 0.1))));
        Map<String, Double> best = new TreeMap<>();
        for (int round = 0; round < 5; round++) {
            commands.forEach((solver, command) -> {
                Child child = Child.run(command, Map.of(), 600);
                best.merge(solver, child.code() == 0 ? child.seconds() : Double.NaN, Math::min);
            });
        }
        best.forEach((solver, seconds) ->
                record(name + " 0.1", "process", solver, solver.equals("ggm4j") ? 2 : 1, seconds, Double.NaN));
    }

    private void record(String workload, String task, String solver, int threads, double seconds, double violation) {
        results.add(
                "workload",
                workload,
                "task",
                task,
                "solver",
                solver,
                "threads",
                threads,
                "seconds",
                seconds,
                "violation",
                violation);
        System.out.printf(
                "%-17s %-14s %-17s %d thread(s) %10.2f ms  violation %.1e%s%n",
                workload,
                task,
                solver,
                threads,
                1000 * seconds,
                violation,
                violation <= TARGET || task.equals("process") ? "" : "  (missed the target)");
    }

    /** A peer that missed the target would have needed longer, so its ratio is a lower bound. */
    private void summarise(String task, String peer, List<Workload> workloads) {
        boolean first = task.endsWith("first");
        String peerTask =
                peer.equals("huge") ? "pr" : task.replace(" first", "").replace(" copied", "");
        List<String> texts = new ArrayList<>();
        for (boolean usual : new boolean[] {true, false}) {
            double[] ratios = workloads.stream()
                    .filter(workload -> first || !workload.name().equals("questionnaire"))
                    .mapToDouble(workload ->
                            results.mean("seconds", "workload", workload.label(), "task", peerTask, "solver", peer)
                                    / results.mean(
                                            "seconds",
                                            "workload",
                                            workload.label(),
                                            "task",
                                            task,
                                            "solver",
                                            usual || !first ? "ggm4j" : "ggm4j, no module",
                                            "threads",
                                            usual || first ? 2 : 1))
                    .filter(Double::isFinite)
                    .toArray();
            texts.add(String.format(
                    "geometric mean %.2f, least %.2f, over %d",
                    Math.exp(Arrays.stream(ratios).map(Math::log).average().orElse(Double.NaN)),
                    Arrays.stream(ratios).min().orElse(Double.NaN),
                    ratios.length));
        }
        if (!texts.get(0).endsWith("over 0")) {
            System.out.printf("%-10s against %-13s %s (%s)%n", task, peer, texts.get(0), texts.get(1));
        }
    }
}
