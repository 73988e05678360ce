package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreTest {
    @TempDir
    Path folder;

    private Run score(String table, String... flags) {
        return Run.withInput(
                new ByteArrayInputStream(table.getBytes(StandardCharsets.UTF_8)),
                Stream.concat(Stream.of("score", folder, "-"), Stream.of(flags)).toArray());
    }

    @Test
    void columnsAreMatchedByNameAndGapsFilled() {
        // Each has variance 1 about its mean, and their correlation of 0.5 is shrunk to 0.45.
        Run.fit("a,b\n11,1\n11,1\n11,1\n11,-1\n9,-1\n9,-1\n9,-1\n9,1\n", "--out", folder)
                .succeeds();
        String table = "who,b,a\n=x,0,12\ny,,12\n";
        String[] first = score(table).succeeds().out().lines().toList().get(1).split(",", -1);
        double rest = 1 - 0.45 * 0.45;
        assertEquals(-Math.log(2 * Math.PI) - Math.log(rest) / 2 - 2 / rest, Double.parseDouble(first[1]), 1e-9);
        assertEquals(4 / rest, Double.parseDouble(first[2]), 1e-9);
        assertEquals("a", first[4]);
        List<String> filled = score(table, "--impute").succeeds().out().lines().toList();
        assertEquals(List.of("who,b,a", "'=x,0,12"), filled.subList(0, 2));
        assertEquals(0.9, Double.parseDouble(filled.get(2).split(",", -1)[1]), 1e-9);
        score("b,c\n1,2\n3,5\n").fails("the model names \"a\"");
    }

    @Test
    void anAnalysisWithoutAModelLeavesNoOlderOneAndSaysWhy() {
        Run.of("fit", Run.WINE, "--out", folder).succeeds();
        assertTrue(Files.exists(folder.resolve("model.ggm")));
        Run.of("fit", Run.WINE, "--time-series", "--out", folder).succeeds();
        assertFalse(Files.exists(folder.resolve("model.ggm")));
        Run.of("score", folder, Run.WINE).fails("time series");
    }
}
