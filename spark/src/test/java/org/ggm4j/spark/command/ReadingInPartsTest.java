package org.ggm4j.spark.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.SparkSession;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.Host;
import org.ggm4j.cli.input.Format;
import org.ggm4j.cli.input.Missing;
import org.ggm4j.cli.input.layout.ColumnChoice;
import org.ggm4j.cli.input.layout.Orientation;
import org.ggm4j.cli.input.records.Source;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.input.values.Request;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Topology;
import org.ggm4j.solver.Solver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the host's reading, in many small parts, with that of one machine. */
class ReadingInPartsTest {
    private static final SparkHost HOST = new SparkHost();
    private static final Request PLAIN = request(List.of());

    @TempDir
    static Path folder;

    private static Request request(List<String> needRows) {
        return new Request(
                Format.DETECTED, Orientation.OBSERVATIONS, ColumnChoice.ALL, Missing.AUTO, 0, needRows, false);
    }

    @BeforeAll
    static void start() {

        HOST.settings.put("spark.ggm4j.driverBytes", "0");
        HOST.settings.put("spark.sql.files.maxPartitionBytes", "20k");
        HOST.configure(Solver.builder(), "auto");
    }

    @AfterAll
    static void stop() {
        HOST.close();
    }

    @Test
    void aSecretIsRedacted() {
        HOST.settings.put("spark.fs.secret.key", "abc");
        assertEquals(
                List.of("--conf", "spark.fs.secret.key=*********(redacted)"),
                HOST.shown(List.of("--conf", "spark.fs.secret.key=abc")));
    }

    @Test
    void compressedPartsWithNumericHeadersAreOneTable() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("packed"));
        for (int part = 0; part < 3; part++) {
            try (OutputStream out =
                    new GZIPOutputStream(Files.newOutputStream(parts.resolve("part-" + part + ".gz")))) {
                out.write(
                        Arrays.stream(GaussianModel.random(Topology.CHAIN, 3, 1).sample(100, part))
                                .map(row -> row[0] + "," + row[1] + "," + row[2])
                                .collect(Collectors.joining("\n", "0,1,2\n", "\n"))
                                .getBytes(StandardCharsets.UTF_8));
            }
        }
        Source source = new Source(parts + "/part-*", InputStream.nullInputStream(), (stage, share) -> {});
        assertEquals(
                300,
                HOST.read(source, PLAIN, CovarianceAccumulator::of, notice -> {})
                        .data()
                        .observationCount());
    }

    /** A title, ids, text, a constant, gaps, decimal commas and a footer. */
    private static List<String> untidy() {
        List<String> lines = new ArrayList<>(List.of("Survey of 2026", "id;site;one;a;b;c"));
        for (double[] row : GaussianModel.random(Topology.CHAIN, 3, 1).sample(5000, 1)) {
            lines.add((lines.size() + ";north;1;" + (lines.size() % 700 == 0 ? "NA" : row[0]) + ";" + row[1] + ";"
                            + row[2])
                    .replace('.', ','));
        }
        lines.add("Source: a simulation");
        return lines;
    }

    private static Dataset read(Host host, Path file, Request request, Collection<Warning> notices) {
        return host.read(
                new Source(file.toString(), InputStream.nullInputStream(), (stage, fraction) -> {}),
                request,
                CovarianceAccumulator::of,
                notices::add);
    }

    private static void assertSame(Dataset expected, Dataset actual) {
        assertEquals(expected.data().names(), actual.data().names());
        assertEquals(expected.data().observationCount(), actual.data().observationCount());
        try (Solver solver = Solver.create()) {
            assertArrayEquals(solver.correlations(expected.data())[1], solver.correlations(actual.data())[1], 1e-12);
        }
    }

    @Test
    void untidyTextGivesTheSameMomentsAndNotesAndNoRows() throws IOException {
        Path file = Files.writeString(folder.resolve("untidy [1].csv"), String.join("\r\n", untidy()));
        Set<Warning> expected = new HashSet<>();
        Set<Warning> actual = new HashSet<>();
        Dataset parts = read(HOST, file, PLAIN, actual);
        assertSame(read(Host.LOCAL, file, PLAIN, expected), parts);
        assertEquals(expected, actual);
        assertEquals(0, parts.data().values(0).length);
    }

    @Test
    void aCompressedFileIsReadByTheDriverWhichSaysSo() throws IOException {
        Path file = folder.resolve("packed.gz");
        try (OutputStream out = new java.util.zip.GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(String.join("\n", untidy()).getBytes(StandardCharsets.UTF_8));
        }
        List<Warning> notices = new ArrayList<>();
        assertSame(read(Host.LOCAL, file, PLAIN, new ArrayList<>()), read(HOST, file, PLAIN, notices));
        assertTrue(notices.stream().map(Warning::code).toList().contains("read-on-driver"), notices.toString());
    }

    @Test
    void aFaultInALatePartNamesItsLine() throws IOException {
        List<String> lines = untidy();
        lines.set(4320, "4320;north;1;0,5;oops;0,1");
        Path file = Files.write(folder.resolve("faulty.csv"), lines);
        String message = assertThrows(InvalidInputException.class, () -> read(HOST, file, PLAIN, new ArrayList<>()))
                .getMessage();
        assertTrue(message.contains("faulty.csv: line 4321, column 5"), message);
    }

    @Test
    void foldersOfParquetAndCsvAreReadInPartsOrWhole() {
        org.apache.spark.sql.Dataset<?> frame = SparkSession.active()
                .range(0, 4000, 1, 3)
                .selectExpr(
                        "'x' as label", "randn(1) as a", "if(id = 7, null, randn(2)) as b", "randn(1) + randn(3) as c");
        frame.write().parquet(folder + "/parquet");
        frame.write().option("header", true).csv(folder + "/parts");
        frame.coalesce(1).write().option("header", true).csv(folder + "/whole");
        Path whole = folder.resolve("whole")
                .toFile()
                .listFiles((parent, name) -> name.matches("part.*csv"))[0]
                .toPath();
        Dataset expected = read(Host.LOCAL, whole, PLAIN, new ArrayList<>());
        for (String name : List.of("parquet", "parts")) {
            for (Request request : List.of(PLAIN, request(List.of("--counts")))) {
                assertSame(expected, read(HOST, folder.resolve(name), request, new ArrayList<>()));
            }
        }
    }

    private static List<String> chain(int count) {
        return Arrays.stream(GaussianModel.random(Topology.CHAIN, 4, 1).sample(count, 2))
                .map(row -> Arrays.stream(row)
                        .mapToObj(value -> String.format(Locale.ROOT, "%.5f", 10 + value))
                        .collect(Collectors.joining(",")))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Path table(
            String name, String header, List<String> rows, BiFunction<Integer, String, String> change, String... below)
            throws IOException {
        return Files.write(
                folder.resolve(name + ".csv"),
                Stream.of(
                                Stream.of(header),
                                IntStream.range(0, rows.size()).mapToObj(at -> change.apply(at, rows.get(at))),
                                Stream.of(below))
                        .flatMap(lines -> lines)
                        .toList());
    }

    static Stream<Path> awkwardTables() throws IOException {
        List<String> rows = chain(30_000);
        String total = IntStream.range(0, 4)
                .mapToObj(j -> ""
                        + rows.stream()
                                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[j]))
                                .sum())
                .collect(Collectors.joining(","));
        Stream<Path> made = Stream.of(
                table("total", "a,b,c,d", rows, (at, row) -> row, total),
                table(
                        "comments",
                        "a,b,c,d",
                        rows,
                        (at, row) -> at % 4000 == 3999 ? "# checked" : at == 17_001 ? "a,b,c,d" : row),
                table(
                        "late",
                        "a,b,c,d,e",
                        rows,
                        (at, row) -> row + "," + (at < 1200 ? "" : Math.sin(at * (double) at))),
                table("late words", "a,b,c,d,e", rows, (at, row) -> row + "," + (at == 9000 ? "seen" : "")),
                table("empty column", "a,b,c,d,e", rows, (at, row) -> row + ","),
                table(
                        "escaped",
                        "note,a,b,c,d",
                        rows,
                        (at, row) -> (at % 9000 == 5 ? "\"a 5\\\" disk\"," : "ok,") + row),
                table("other names", "a,b,c,d", rows, (at, row) -> at == 29_000 ? "b,a,c,d" : row),
                table("breaks", "a,b,c,d,note", rows, (at, row) -> row + ",\"one\ntwo\""),
                table("colon 12:30 [1]", "a,b,c,d", rows, (at, row) -> at % 1000 == 999 ? "NA,1,2,3" : row));
        try (Stream<Path> kept = Files.walk(Path.of("../cli/src/test/resources"))) {
            return Stream.concat(
                    made,
                    kept
                            .filter(file -> Files.isRegularFile(file)
                                    && !file.toString().matches(".*(released|\\.py|\\.md).*"))
                            .sorted()
                            .toList()
                            .stream());
        }
    }

    @ParameterizedTest
    @MethodSource("awkwardTables")
    void anAwkwardTableIsReadAsOneMachineReadsIt(Path file) {
        Set<Warning> expectedNotes = new HashSet<>();
        Set<Warning> notes = new HashSet<>();
        Dataset expected;
        try {
            expected = read(Host.LOCAL, file, PLAIN, expectedNotes);
        } catch (InvalidInputException refusal) {
            assertEquals(
                    refusal.getMessage(),
                    assertThrows(InvalidInputException.class, () -> read(HOST, file, PLAIN, notes))
                            .getMessage());
            return;
        }
        Dataset actual = read(HOST, file, PLAIN, notes);
        assertSame(expected, actual);
        assertEquals(expected.skipped(), actual.skipped());
        notes.removeIf(note -> note.code().equals("read-on-driver"));
        assertEquals(expectedNotes, notes);
    }

    @Test
    void anOutlierThatTheSampleMissesIsFound() throws IOException {
        Path file = table("outlier", "a,b,c,d", chain(30_000), (at, row) -> at == 7777 ? "60,-40,10,10" : row);
        assertEquals(
                List.of(List.of("a", "b")),
                read(HOST, file, PLAIN, new ArrayList<>()).findings().stream()
                        .map(Warning::variables)
                        .toList());
    }

    @Test
    void parquetIsReadByItsOwnNameAndInTheOrderOfItsFiles() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("run[1]"));
        for (int[] ids : new int[][] {{0, 40}, {40, 400}}) {
            Path written = folder.resolve("run" + (ids[0] + 1));
            SparkSession.active()
                    .range(ids[0], ids[1], 1, 1)
                    .selectExpr("randn(1) as a", "0.5 + id * id as b")
                    .write()
                    .parquet(written.toString());
            Files.copy(
                    written.toFile()
                            .listFiles((parent, name) -> name.matches("part.*parquet"))[0]
                            .toPath(),
                    parts.resolve("part-" + ids[0] + ".parquet"));
        }
        double[] read = read(HOST, parts, request(List.of("--time-series")), new ArrayList<>())
                .data()
                .values(1);
        assertArrayEquals(
                IntStream.range(0, 400).mapToDouble(id -> 0.5 + id * id).toArray(), read);
    }
}
