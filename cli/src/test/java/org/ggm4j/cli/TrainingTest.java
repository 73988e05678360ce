package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TrainingTest {
    /** The launcher ignores how this run ends, so a failure would only show as a slower start. */
    @Test
    void theWideTableIsFittedToTheEnd() {
        assertEquals(Main.DONE, Training.fitWideTable());
    }
}
