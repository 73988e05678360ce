package org.ggm4j.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ggm4j.InvalidInputException;

/** Times one {@code ggm fit} on each backend, in this JVM. */
final class BackendRace {
    /** The first round loads the libraries and warms the JVM, which would count against whoever goes first. */
    private static final int ROUNDS = 3;

    private BackendRace() {}

    /** Takes the arguments of {@code fit}, and returns the exit code. */
    static int run(List<String> job, List<String> backends, Terminal terminal) throws IOException {
        if (job.stream().anyMatch(word -> word.matches("-|--(backend|out)(=.*)?"))) {
            throw new InvalidInputException(
                    "backends runs the fit many times, so it takes no standard input, --backend or --out");
        }
        Map<String, Double> seconds = new LinkedHashMap<>();
        Map<String, Set<String>> pairs = new HashMap<>();
        for (int turn = 0; turn < ROUNDS * backends.size(); turn++) {
            String backend = backends.get(turn % backends.size());
            terminal.onProgress("Timing " + backend, (double) turn / (ROUNDS * backends.size()));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            long start = System.nanoTime();
            int code = Main.run(
                    Stream.concat(Stream.of("fit", "--backend", backend), job.stream())
                            .toArray(String[]::new),
                    new Terminal(InputStream.nullInputStream(), out, err, false),
                    Host.LOCAL);
            if (code != Main.DONE) {
                terminal.say(err.toString(StandardCharsets.UTF_8).strip());
                return code;
            }
            seconds.merge(backend, (System.nanoTime() - start) / 1e9, Math::min);
            // The figures after an edge's two names may differ by rounding.
            pairs.put(
                    backend,
                    out.toString(StandardCharsets.UTF_8)
                            .lines()
                            .map(line -> line.replaceAll("(?<=,)-?\\d+\\.\\d+(E-?\\d+)?(?=,|$)", ""))
                            .collect(Collectors.toSet()));
        }
        terminal.clearProgress();
        for (String backend : backends) {
            terminal.out.write(String.format(Locale.ROOT, "%-8s %9.3f s\n", backend, seconds.get(backend)));
        }
        terminal.out.write("\nEach is the best of " + ROUNDS + " runs in one JVM, from the file to the edges. "
                + (Set.copyOf(pairs.values()).size() == 1
                        ? "All found the same edges."
                        : "They did not all find the same edges.")
                + "\n");
        terminal.out.flush();
        return Main.DONE;
    }
}
