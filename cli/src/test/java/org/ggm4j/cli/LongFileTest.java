package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The later rows of a long file are split on another thread, which must not show. */
class LongFileTest {
    private static final int ROWS = 3000;

    private static String table(int padding) {
        SplittableRandom random = new SplittableRandom(1);
        return "note,a,b\n"
                + IntStream.range(0, ROWS)
                        .mapToObj(row -> {
                            double a = random.nextGaussian();
                            return "x".repeat(padding) + "," + a + "," + (a + random.nextGaussian()) + "\n";
                        })
                        .collect(Collectors.joining());
    }

    @Test
    void itGivesTheEdgesOfAShortOne() {
        assertEquals(
                Run.fit(table(1)).succeeds().out(),
                Run.fit(table(1000)).succeeds().out());
    }

    @Test
    void aLateFaultIsNamedWithItsLine() {
        Run.fit(table(1000) + "x,1,2\n\"x,3,4\nx,5,6\n").fails("line " + (ROWS + 3), "never closed");
    }

    @Test
    void aLateNoticeArrives() {
        Run.fit(table(1000) + "\"x,1,2\nx,3,4\nx\",5,6\n").succeeds("line " + (ROWS + 2), "quote");
    }

    @Test
    void nothingShowsOfTheRowsAfterAnotherTableStarts() {
        Run run = Run.fit(table(1000) + "\nsecond table\nc,d\n1,2\n\"3,4\n").succeeds("Another table");
        assertFalse(run.err().contains("quote"), run.err());
    }
}
