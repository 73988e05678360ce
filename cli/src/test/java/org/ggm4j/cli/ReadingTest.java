package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every way of saving one table gives its network, or an error that says what to do. */
class ReadingTest {
    static final String HEADER = "a,größe,c d\n";
    static final String BODY =
            "1.5,20.25,-3\n2.5,21.5,-1\n0.5,18.75,-2\n4.5,25.5,2\n3.5,22.25,0\n2.25,23.5,-4\n1.75,19.5,1\n5.5,24.25,3\n3.25,20.5,-1\n4.25,26.75,-2\n";
    static final String CLEAN = HEADER + BODY;
    static final List<String> EXPECTED = Run.fit(CLEAN).succeeds().edges();

    static String prefixed(String header, IntFunction<String> cell) {
        List<String> lines = BODY.lines().toList();
        return header
                + IntStream.range(0, lines.size())
                        .mapToObj(i -> cell.apply(i) + lines.get(i) + "\n")
                        .collect(Collectors.joining());
    }

    private static byte[] gzip(String text, int copies) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            for (int copy = 0; copy < copies; copy++) {
                out.write(text.getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    static List<String> weights(List<String> edges) {
        return edges.stream().map(edge -> edge.substring(edge.lastIndexOf(','))).toList();
    }

    static Stream<Arguments> savedForms() {
        return Stream.of(
                Arguments.of("tabs", CLEAN.replace(',', '\t')),
                Arguments.of("decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
                Arguments.of(
                        "quoted decimal commas",
                        HEADER + BODY.replaceAll("[^,\n]+", "\"$0\"").replace('.', ',')),
                Arguments.of(
                        "aligned",
                        "  a größe \"c d\"\n" + BODY.replace(",", "   ").replace("\n", " \n ")),
                Arguments.of("padded", CLEAN.replace(",", " , ")),
                Arguments.of("Windows line ends", CLEAN.replace("\n", "\r\n")),
                Arguments.of("old Mac line ends", CLEAN.replace('\n', '\r')),
                Arguments.of("no last line end", CLEAN.strip()),
                Arguments.of("Excel's hint", "sep=;\n" + CLEAN.replace(',', ';')),
                Arguments.of("R write.csv", prefixed("\"\"," + HEADER, i -> "\"" + (2 * i + 1) + "\",")),
                Arguments.of(
                        "R write.table",
                        prefixed("\"a\" \"größe\" \"c d\"\n", i -> "\"" + (i + 1) + "\",")
                                .replace(',', ' ')),
                Arguments.of("pandas index", prefixed("," + HEADER, i -> i + ",")),
                Arguments.of("pandas twice", prefixed(",Unnamed: 0," + HEADER, i -> i + "," + i + ",")),
                Arguments.of("NumPy header", "# " + CLEAN),
                Arguments.of("an id", prefixed("patient_id," + HEADER, i -> (i * 37 % 11) + ",")),
                Arguments.of(
                        "text, dates and a constant",
                        prefixed("who,day,k," + HEADER, i -> "#" + i + " x,2024-01-1" + i + ",7,")),
                Arguments.of("dates as days", prefixed("day," + HEADER, i -> (45_000 + i * i) + ",")),
                Arguments.of("titles", "Survey 2024\n\n# by hand, twice\n\n" + CLEAN),
                Arguments.of("a padded title", "Survey,,\n,,\n" + CLEAN),
                Arguments.of("units", HEADER + "kg,cm,m/s\n" + BODY),
                Arguments.of(
                        "empty rows and columns", ("," + CLEAN.replace("\n", ",\n,,,,\n\n,")).replaceAll(",$", "")),
                Arguments.of(
                        "a comment and a total",
                        prefixed("who," + HEADER, i -> "x" + i + ",") + "# checked\nTotal,29.5,222.75,-7\n"),
                Arguments.of("missing values", CLEAN + "NA,1,n/a\n#N/A,,NaN\n"),
                Arguments.of(
                        "currency and minus signs",
                        HEADER + BODY.replaceAll("(?m)^", "\\$").replace('-', '\u2212')));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("savedForms")
    void givesTheSameNetwork(String form, String text) {
        assertEquals(3, EXPECTED.size());
        assertEquals(EXPECTED, Run.fit(text).succeeds().edges());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void encodingsAreDetected(String encoding, boolean mark) {
        assertEquals(
                EXPECTED,
                Run.fit(((mark ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(encoding)))
                        .succeeds()
                        .edges());
    }

    @Test
    void tablesWithoutNamesLoseNoRow() {
        assertEquals(weights(EXPECTED), weights(Run.fit(BODY).succeeds("n = 10").edges()));
        assertEquals(
                weights(EXPECTED),
                weights(Run.fit(BODY.replaceAll("[^,\n]+", "$0e+00").replace(',', ' '))
                        .succeeds("n = 10")
                        .edges()));
        assertEquals(
                weights(EXPECTED),
                weights(Run.fit("0,1,2\n" + BODY)
                        .succeeds("n = 10", "--no-header")
                        .edges()));
        assertEquals(
                weights(EXPECTED),
                weights(Run.fit(prefixed(",0,1,2\n", i -> i + ","))
                        .succeeds("n = 10")
                        .edges()));
        Run.fit("0,1,2\n" + BODY, "--no-header").succeeds("n = 11");
        Run.fit("7,3,9\n" + BODY, "--header").succeeds("n = 10");
    }

    @Test
    void gzipAndWorkbooksAreToldByTheirContent(@TempDir Path folder) throws IOException {
        assertEquals(EXPECTED, Run.fit(gzip(CLEAN, 1)).succeeds().edges());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "nothing here");
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 1, "A title");
            sheet.value(2, 4, "taken");
            List<String> lines = CLEAN.lines().toList();
            for (int at = 0; at < 3 * lines.size(); at++) {
                String cell = lines.get(at / 3).split(",", -1)[at % 3];
                if (at < 3) {
                    sheet.value(2, at + 1, cell);
                } else {
                    sheet.value(at / 3 + 2, at % 3 + 1, Double.parseDouble(cell));
                    sheet.value(at / 3 + 2, 4, java.time.LocalDate.of(2024, 1, 1 + at * at % 28));
                    sheet.style(at / 3 + 2, 4).format("yyyy-mm-dd").set();
                }
            }
        }
        assertEquals(
                EXPECTED,
                Run.fit(bytes.toByteArray())
                        .succeeds("\"Data\"", "dates: \"taken\"")
                        .edges());
        Run.fit(bytes.toByteArray(), "--out", folder).succeeds();
        assertTrue(Files.readString(folder.resolve("summary.json")).contains("\"code\" : \"" + "sheet" + '"'));
        Run.fit(bytes.toByteArray(), "--sheet", "Other").fails("\"Notes\", \"Data\"");
        Run.fit(Arrays.copyOf(bytes.toByteArray(), 300)).fails("damaged");
    }

    @Test
    void faultsAreNamedWithTheirPlace() {
        Run.fit(CLEAN.replace("25.5", "high")).fails("line 5, column 2", "größe", "\"high\"");
        Run.fit(CLEAN.replace("20.25", "high")).fails("line 2, column 2");
        Run.fit(CLEAN.replace("25.5", "1f")).fails("line 5, column 2");
        Run.fit(CLEAN.replace("25.5", "Inf")).fails("line 5, column 2", "infinite");
        Run.fit(CLEAN.replace("25.5", "\"25,5\"")).fails("line 5", "decimal mark");
        Run.fit(CLEAN.replace("25.5,", "")).fails("ragged", "line 5");
        Run.fit(CLEAN.replace("20.25,", "")).fails("ragged", "line 2");
        Run.fit(CLEAN.replace("25.5", "25,5")).fails("ragged", "line 5");
        Run.fit("a,b\n" + BODY).fails("ragged", "line 1");
        Run.fit(HEADER + "1,2,3\n").fails("n = 1");
        Run.fit("").fails("empty");
        Run.fit(new byte[] {1, 0, 0, 9, 0, 0, 0, 7}).fails("binary");
        Run.of("fit", "absent.csv").fails("absent.csv: no such file");
    }

    @Test
    void whatIsTrulyAmbiguousNamesTheFlagThatSettlesIt() {
        String grouped = "a;b\n1,234;2,100\n3,456;4,900\n5,678;5,200\n";
        Run.fit(grouped).fails("2100.0 or 2.1", "--decimal");
        Run.fit(grouped, "--decimal", "comma").succeeds();
        Run.fit(BODY.replace("20.25", "high")).fails("line 1", "--header");
    }

    @Test
    void columnsCanBeChosenAndRepeatedNamesStayApart() {
        String wider = prefixed("z," + HEADER, i -> i * i % 7 + ".5,");
        assertEquals(EXPECTED, Run.fit(wider, "--exclude", "z").edges());
        assertEquals(EXPECTED, Run.fit(wider, "--columns", "a,3-4").edges());
        Run.fit(wider, "--columns", "y").fails("\"y\"");
        assertTrue(Run.fit("a,a,a_2\n" + BODY).succeeds("\"a_3\"").out().contains("a,a_3,"));
    }

    @Test
    void variablesMayBeInRows() {
        List<String[]> cells = CLEAN.lines().map(line -> line.split(",")).toList();
        String text = "gene,s1,s2,s3,s4,s5,s6,s7,s8,s9,s10\n"
                + IntStream.range(0, 3)
                        .mapToObj(j -> cells.stream().map(row -> row[j]).collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining());
        assertEquals(EXPECTED, Run.fit(text, "--transpose").succeeds().edges());
    }

    @Test
    void aMatrixNeedsItsFlagAndMayBeATriangle() {
        String full = ",x,y\nx,4,3\ny,3,9\n";
        Run.fit(full).succeeds("square and symmetric", "--covariance");
        Run.fit(full, "--covariance").fails("--n");
        assertEquals(
                List.of("x,y,0.45000000"),
                Run.fit(full, "--covariance", "--n", 50).succeeds("n = 50").edges());
        assertEquals(
                List.of("x,y,0.45000000"),
                Run.fit(full.replace("4,3", "4,"), "--covariance", "--n", 50).edges());
        Run.fit(full.replace("4,3", "4,2"), "--covariance", "--n", 50).fails("not symmetric");
        Run.fit(full.replace('3', '7'), "--covariance", "--n", 50).fails("indefinite", "--repair");
        Run.fit(full.replace('3', '7'), "--covariance", "--n", 50, "--repair").succeeds("largest change is 0.333");
    }

    @Test
    void losingOverAFifthOfTheRowsStopsWithTheOptions() {
        String gappy = CLEAN + "1,NA,2\n2,,5\n3,-999,1\n";
        Run.fit(gappy).succeeds("Dropped 2 of 13");
        Run.fit(gappy, "--na", "-999").fails("3 of 13", "\"größe\" (3)", "--missing pairwise");
        assertEquals(
                EXPECTED, Run.fit(gappy, "--na", "-999", "--missing", "drop").edges());
        Run.fit(gappy, "--na", "-999", "--missing", "pairwise").succeeds("n = 11");
    }

    @Test
    void aStreamedTableGivesWhatAHeldOneDoes() {
        assertEquals(
                EXPECTED,
                Run.fit("k," + HEADER + prefixed("", i -> "7,").repeat(60_000) + "7,NA,1,1\n")
                        .succeeds("n = 600000", "Dropped 1 of", "constant: \"k\"")
                        .edges());
    }

    @Test
    void inputWithoutEndIsRefused() throws IOException {
        Run.fit(gzip("1,2\n3,5\n".repeat(1 << 17), 80)).fails("unpacks to more than");
        Run.fit(gzip("\n".repeat(1 << 20), 3)).fails("empty lines");
        Run.fit(gzip("9".repeat(1 << 20), 20)).fails("over the limit");
        Run.fit(gzip(",".repeat(1 << 20), 3)).fails("columns");
        Run.fit(Arrays.copyOf(gzip(CLEAN, 1), 60)).fails("cut short");
    }
}
