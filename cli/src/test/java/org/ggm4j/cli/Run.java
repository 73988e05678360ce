package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One run of the command, in this JVM. */
record Run(int code, String out, String err) {
    static final Path WINE = Path.of("../examples/wine.csv");

    static Run of(Object... arguments) {
        return withInput(new ByteArrayInputStream(new byte[0]), arguments);
    }

    static Run withInput(InputStream in, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                new Terminal(in, out, err, false),
                Host.LOCAL);
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Fits bytes from standard input at a fixed λ. */
    static Run fit(byte[] bytes, Object... flags) {
        return withInput(
                new ByteArrayInputStream(bytes),
                Stream.concat(
                                Stream.of("fit", "-", "--method", "gl", "--lambda", "0.05", "--tol", "1e-11"),
                                Stream.of(flags))
                        .toArray());
    }

    static Run fit(String text, Object... flags) {
        return fit(text.getBytes(StandardCharsets.UTF_8), flags);
    }

    Run succeeds(String... notes) {
        return says(0, notes);
    }

    Run fails(String... words) {
        assertEquals("", out);
        return says(2, words);
    }

    Run says(int expectedCode, String... words) {
        assertEquals(expectedCode, code, err);
        assertFalse(err.contains("\tat "), err);
        for (String word : words) {
            assertTrue(err.contains(word), err);
        }
        return this;
    }

    /** Returns the edges, with weights to eight places. */
    List<String> edges() {
        return out.lines()
                .skip(1)
                .map(line -> line.substring(0, line.lastIndexOf(','))
                        + String.format(
                                Locale.ROOT, ",%.8f", Double.parseDouble(line.substring(line.lastIndexOf(',') + 1))))
                .toList();
    }

    /** Runs another program. Without it the test is skipped, except in CI, which installs it. */
    static String external(Path scratch, List<String> names, String... arguments) throws Exception {
        Optional<Path> program = names.stream()
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder).resolve(name)))
                .filter(Files::isExecutable)
                .findFirst();
        org.junit.jupiter.api.Assumptions.assumeTrue(
                program.isPresent() || System.getenv("CI") != null, names + " is not installed");
        List<String> command = new ArrayList<>(List.of(program.orElseThrow().toString()));
        command.addAll(List.of(arguments));
        Path out = scratch.resolve("external.out");
        Path err = scratch.resolve("external.err");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertTrue(process.waitFor(180, TimeUnit.SECONDS), "it hangs");
            org.junit.jupiter.api.Assumptions.assumeFalse(
                    System.getenv("CI") == null && Files.readString(err).contains("ModuleNotFoundError"));
            assertEquals(0, process.exitValue(), Files.readString(err));
            return Files.readString(out);
        } finally {
            process.destroyForcibly();
        }
    }
}
