package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The whole command on real tables, beside the launcher of another build and beside huge. */
final class RealSuite {
    private record Job(String table, String heap, String flags) {}

    private static final List<Job> JOBS = List.of(
            new Job("riboflavin", "1g", ""),
            new Job("leukaemia", "1g", ""),
            new Job("cells", "1g", ""),
            new Job("bladder", "1g", ""),
            new Job("bfi", "1g", "--bootstrap 1000"),
            new Job("stocks", "1g", "--bootstrap 100"),
            new Job("stocks", "1g", "--hidden auto"),
            new Job("leukaemia", "1g", "--method debiased"),
            new Job("leukaemia", "2g", "--method gl --lambda 0.7"),
            new Job("riboflavin", "1g", "--method pr --correlation pearson --lambda 0.66"),
            new Job("leukaemia", "1g", "--method pr --correlation pearson --lambda 0.57"));
    /** The default command takes so many turns with its rival, since one run says little on a shared machine. */
    private static final int TURNS = 3;

    private static final long LIMIT_SECONDS = 1800;

    private RealSuite() {}

    static void run(List<Path> folders, List<String> only, @Nullable Path other, Results results) throws IOException {
        if (folders.isEmpty()) {
            throw new IllegalArgumentException("name the folder of the tables with --data");
        }
        for (Job job : JOBS) {
            Optional<Path> file = folders.stream()
                    .map(folder -> folder.resolve(job.table() + ".csv"))
                    .filter(Files::exists)
                    .findFirst();
            if (file.isEmpty() || !(only.isEmpty() || only.contains(job.table()))) {
                continue;
            }
            boolean raced = job.flags().startsWith("--method pr");
            double[][] times = new double[2][job.flags().isEmpty() ? TURNS : 1];
            for (int turn = 0; turn < times[0].length; turn++) {
                times[0][turn] = seconds(Results.ROOT.resolve("ggm"), file.get(), job, job.heap());
                times[1][turn] =
                        raced ? huge(file.get(), job) : other == null ? Double.NaN : earlier(other, file.get(), job);
            }
            double ours = median(times[0]);
            double theirs = median(times[1]);
            String rival = raced ? "huge" : "other build";
            results.add(
                    "table",
                    job.table(),
                    "flags",
                    job.flags(),
                    "seconds",
                    ours,
                    "rival",
                    rival,
                    "rival_seconds",
                    theirs,
                    "ratio",
                    theirs / ours);
            System.out.printf(
                    "%-10s %-48s %6.1f s; %s %6.1f s; %5.1f times as fast%n",
                    job.table(), job.flags(), ours, rival, theirs, theirs / ours);
        }
    }

    private static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }

    /** An earlier build gets the same heap or, if it does not fit in that, what it needs. */
    private static double earlier(Path launcher, Path file, Job job) {
        double seconds = seconds(launcher, file, job, job.heap());
        return Double.isNaN(seconds) ? seconds(launcher, file, job, "8g") : seconds;
    }

    private static double huge(Path file, Job job) throws IOException {
        return seconds(Child.run(
                Child.script(
                        "process.R",
                        List.of(file, job.flags().substring(job.flags().lastIndexOf(' ') + 1), "huge")),
                Map.of(),
                LIMIT_SECONDS));
    }

    private static double seconds(Path launcher, Path file, Job job, String heap) {
        // A checkout builds itself on its first run, which is no part of the job.
        Child.run(List.of("sh", launcher.toString(), "--version"), Map.of(), LIMIT_SECONDS);
        List<String> command = new ArrayList<>(List.of("sh", launcher.toString(), "fit", file.toString()));
        Pattern.compile(" ")
                .splitAsStream(job.flags())
                .filter(word -> !word.isEmpty())
                .forEach(command::add);
        return seconds(Child.run(command, Map.of("JAVA_OPTS", "-Xmx" + heap), LIMIT_SECONDS));
    }

    private static double seconds(Child child) {
        return child.code() == 0 ? child.seconds() : Double.NaN;
    }
}
