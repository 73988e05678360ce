package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
            double ours = seconds(Results.ROOT.resolve("ggm"), file.get(), job, job.heap());
            boolean raced = job.flags().startsWith("--method pr");
            // An earlier build may not fit in the same heap, and is given what it needs.
            double theirs =
                    raced ? huge(file.get(), job) : other == null ? Double.NaN : seconds(other, file.get(), job, "8g");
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
