package org.ggm4j.cli;

import static org.ggm4j.cli.ReadingTest.BODY;
import static org.ggm4j.cli.ReadingTest.CLEAN;
import static org.ggm4j.cli.ReadingTest.EXPECTED;
import static org.ggm4j.cli.ReadingTest.HEADER;
import static org.ggm4j.cli.ReadingTest.prefixed;
import static org.ggm4j.cli.ReadingTest.weights;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not data is left out with a note, and what may be data is kept with one. */
class LayoutTest {
    private static final String NAMED = prefixed("who," + HEADER, i -> "x" + i + ",");

    static Stream<Arguments> shapes() {
        return Stream.of(
                Arguments.of("text below", CLEAN + "\nSource: a survey, 2024\n(10 rows)\n"),
                Arguments.of("a summary", NAMED + "Mean,2.95,22.275,-0.8\nSD,1.55,2.69,2.2\nMin,0.5,18.75,-4\n"),
                Arguments.of("a summary", CLEAN + "29.5,222.75,-7\n"),
                Arguments.of("a summary", prefixed("id," + HEADER, i -> 3 * i + ",") + "Total,29.5,222.75,-7\n"),
                Arguments.of("--skip 12", CLEAN + "\nYearly\n" + HEADER + "1,2,3\n4,5,7\n"),
                Arguments.of("--skip 12", CLEAN + "\nu,v\n1,2\n4,5\n"),
                Arguments.of("a summary", NAMED + "Median,2.875,21.875,-1\n"),
                Arguments.of("text below", CLEAN + ",,\nSource: a bank,,\nUpdated,2024,\n"),
                Arguments.of("text below", CLEAN + "Loop,time,of,0.5,on,1\n"),
                Arguments.of("Skipped 2 lines", "Device,ABC,\nRate,1000,\n,,\n" + CLEAN),
                Arguments.of("repeat of the header", CLEAN.replace("\n3.5,", "\n" + HEADER + "3.5,")),
                Arguments.of("n = 10", "!made\t1\n!count,3,3,3\n!begin\n" + NAMED + "!end\n"),
                Arguments.of("Skipped 1 line", "10,3\n" + CLEAN),
                Arguments.of(
                        "n = 10",
                        ("|" + CLEAN.replace(",", " | ").replace("\n", "|\n|"))
                                .replaceFirst("\n", "\n|---|---:|---|\n")),
                Arguments.of("\"subject\"", prefixed("subject," + HEADER, i -> (100 + i * i) + ",")),
                Arguments.of("\"when\"", prefixed("when," + HEADER, i -> (202301 + i) + ",")),
                Arguments.of("\"time (s)\"", prefixed("time (s)," + HEADER, i -> i / 4.0 + ",")),
                Arguments.of("\"column 2\"", prefixed(",," + HEADER, i -> i / 2 + "," + i % 2 + ",")),
                Arguments.of("n = 10", HEADER + "first?,\"second,\nif any\",third\n{x},{y},{z}\n" + BODY),
                Arguments.of(
                        "n = 10",
                        prefixed(
                                "Price,Close,Close,Close\nTicker," + HEADER + "Date,,,\n", i -> "2024-01-1" + i + ",")),
                Arguments.of("n = 10", "a,How much?,\n,größe,c d\n" + BODY),
                Arguments.of("n = 10", prefixed("note," + HEADER, i -> "\"he said \\\"no, never\\\" twice\",")));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("shapes")
    void givesTheSameNetworkAndSaysWhy(String note, String text) {
        assertEquals(EXPECTED, Run.fit(text).succeeds(note).edges());
    }

    @Test
    void whatMayBeDataIsKept() {
        Run.fit(NAMED + "SD,4,21,0\n").succeeds("n = 11", "Line 12");
        Run.fit(prefixed("dose," + HEADER, i -> 5 * i + ",")).succeeds("4 variables", "Kept \"dose\"", "--exclude");
        Run.fit(prefixed("patient," + HEADER, i -> (1 + i * i % 5) + ",")).succeeds("4 variables");
        Run.fit(NAMED.replace("x3,", "Total,")).succeeds("n = 10", "Line 5, \"Total\", was read as data");
        Run.fit(NAMED + "x10,1.5\n").fails("ragged", "line 12");
    }

    @Test
    void numbersCanBeNames() {
        for (String text : List.of(
                "\"71\",\"5\",\"60\"\n" + BODY,
                prefixed("Date,71,5,60\n", i -> "2024-01-1" + i + ","),
                prefixed(",71,5,60\n", i -> i + ","),
                prefixed("#OTU ID,71,5,60\n", i -> "g" + i + ","))) {
            Run run = Run.fit(text).succeeds("n = 10");
            assertEquals(weights(EXPECTED), weights(run.edges()));
            assertTrue(run.out().contains("71,5,"), run.out());
        }
    }

    @Test
    void aHeaderOfTwoLinesGivesNamesThatCanBeChosen() {
        for (String top : List.of("pre,pre,post,post\n", "pre,,post,\n")) {
            String text = prefixed(top + "x,y,x,y\n", i -> i * i % 7 + ".5,");
            assertTrue(
                    Run.fit(text, "--columns", "pre_y,post_x").succeeds().out().contains("pre_y,post_x,"));
        }
    }

    @Test
    void aStrayQuoteIsNeverSilent() {
        String open = prefixed("note," + HEADER, i -> i == 2 ? "\"see," : "ok,");
        Run.fit(open).fails("quote", "line 4", "--no-quotes");
        assertEquals(EXPECTED, Run.fit(open, "--no-quotes").edges());
        Run.fit(prefixed("note," + HEADER, i -> i == 2 ? "\"see," : i == 3 ? "5\"," : "ok,"))
                .succeeds("A quote in the row on line 4", "n = 9");
        assertFalse(Run.fit(prefixed("note," + HEADER, i -> "\"two\nlines, really\","))
                .succeeds("n = 10")
                .err()
                .contains("quote"));
    }

    @Test
    void missingCodesMatchAsNumbersAndAreNoticedWhenUndeclared() {
        String coded = CLEAN + "-99.00,20,1\n2,999,0\n";
        assertEquals(EXPECTED, Run.fit(coded, "--na", "-99,999").edges());
        assertEquals(
                EXPECTED,
                Run.fit((CLEAN + "-9.50,20,1\n").replace(',', ';').replace('.', ','), "--na", "-9,5")
                        .edges());
        Run.fit(coded).succeeds("\"a\", \"größe\"", "--na -99,999");
        assertFalse(Run.fit(CLEAN, "--na", "-99")
                .succeeds("No cell matches --na \"-99\"")
                .err()
                .contains("Far outside"));
    }

    @Test
    void answersInWordsAreCodedInTheOrderGiven() {
        List<String> words = List.of("None", "mild", "Bad, very");
        List<String> expected =
                Run.fit(prefixed("pain," + HEADER, i -> i % 3 + ",")).edges();
        String worded = prefixed("pain," + HEADER, i -> "\"" + words.get(i % 3) + "\",");
        Run.fit(worded).succeeds("3 variables", "--levels");
        assertEquals(
                expected, Run.fit(worded, "--levels", "None,Mild,\"Bad, very\"").edges());
        assertEquals(
                expected,
                Run.fit(prefixed(
                                "pain," + HEADER,
                                i -> List.of("1 - None,", "2,", "3 - Bad,").get(i % 3)))
                        .edges());
        Run.fit(worded + "awful,1,20,1\n", "--levels", "None,Mild,\"Bad, very\"")
                .fails("line 12", "\"awful\" is not among the --levels");
        Run.fit("u,v\n" + "Often,Never\nNever,Rarely\nRarely,Often\n".repeat(3)).fails("--levels 'Never,Rarely,Often'");
        String flagged = prefixed("ill," + HEADER, i -> i % 3 == 0 ? "TRUE," : "FALSE,");
        Run.fit(flagged).succeeds("3 variables", "--columns");
        assertEquals(
                Run.fit(flagged.replace("TRUE", "1").replace("FALSE", "0")).edges(),
                Run.fit(flagged, "--columns", "1-4").edges());
    }

    @Test
    void annotationsOfVariablesInRowsAreNoObservations() {
        List<String[]> cells = BODY.lines().map(line -> line.split(",", -1)).toList();
        String text = "gene,Length,score,s1,s2,s3,s4,s5,s6,s7,s8,s9,s10\n"
                + IntStream.range(0, 3)
                        .mapToObj(j -> (700 - 9 * j) + ",1500," + j + ","
                                + cells.stream().map(row -> row[j]).collect(Collectors.joining(",")) + "\n")
                        .collect(Collectors.joining());
        Run.fit(text, "--transpose").succeeds("n = 11", "annotation of the variables: \"Length\"", "Kept \"score\"");
        Run run = Run.fit(text, "--transpose", "--exclude", "score,Length").succeeds("n = 10");
        assertEquals(weights(EXPECTED), weights(run.edges()));
        assertTrue(run.out().contains("700,691,"), run.out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",x,y,z\nx,\u2014,,\ny,.5**,\u2014,\nz,-.2,.3\u2020,\u2014\nNote. * p < .05,,,\n",
                "x 1\ny .5 1\nz -.2 .3 1\n",
                "x -\ny .5 -\nz -.2 .3 -\n* p < .05\n",
                "x,1,.5,-.2\ny,1,.3\nz,1\n",
                "Variable,M,SD,1,2,3\n1. x,3.1,1.2,(.80),,\n2. y,2.5,.9,.5*,(.91),\n3. z,4,1,-.2,.3,(.7)\n",
                "Variable,1,2\n1. x,,\n2. y,.5,\n3. z,-.2,.3\n",
                ",x,y,z\nx,-,.5,-.2\ny,,-,.3\nz,,,-\nM,3,4,5\nSD,1,2,1\n"
            })
    void aCorrelationTableMayBeAsAPaperPrintsIt(String table) {
        assertEquals(
                Run.fit(",x,y,z\nx,1,.5,-.2\ny,.5,1,.3\nz,-.2,.3,1\n", "--covariance", "--n", 90)
                        .edges(),
                Run.fit(table, "--covariance", "--n", 90).succeeds().edges());
    }

    @Test
    void inspectShowsEachLineAndColumnWithoutFitting() {
        String text = "A title\n" + prefixed("who,k,q," + HEADER, i -> "x" + i + ",7," + (i == 4 ? "" : i % 2) + ",")
                + "(10 rows)\n";
        String shown = Run.withInput(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "inspect", "-")
                .succeeds()
                .out()
                .replaceAll(" +", " ");
        for (String line : List.of(
                "separator comma",
                "names line 2",
                "data lines 3 to 12 10 observations, 1 with a missing value",
                "skipped line 1 text above",
                "skipped line 13 text below",
                "1 who text",
                "2 k constant 0 7 to 7",
                "3 q variable 1 0 to 1 0, 1",
                "5 größe variable 0 18.75 to 26.75")) {
            assertTrue(shown.contains(line), line + " in\n" + shown);
        }
    }

    @Test
    void theSummaryListsWhatWasLeftOut(@TempDir Path folder) throws IOException {
        Run.fit(prefixed("who,k," + HEADER, i -> "x" + i + ",7,") + "(10 rows)\n", "--out", folder)
                .succeeds();
        String summary = Files.readString(folder.resolve("summary.json")).replaceAll("[\\s\"]+", " ");
        assertTrue(
                summary.contains("column : who , reason : text")
                        && summary.contains("column : k , reason : constant")
                        && summary.contains("line : 12,"),
                summary);
    }
}
