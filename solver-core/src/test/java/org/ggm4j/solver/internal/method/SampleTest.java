package org.ggm4j.solver.internal.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    /** The sizes are those of the manual's table of memory. */
    @ParameterizedTest
    @CsvSource({
        "10, 2500, false",
        "250, 2501, true",
        "600, 6000, false",
        "599, 6000, true",
        "2400, 6001, true",
        "2401, 6001, false",
        "7999, 20000, true",
        "8000, 20000, false",
        "1000000, 20000, false"
    })
    void aLargeSIsStoredOnlyForLongColumns(long rows, int size, boolean wide) {
        assertEquals(wide, Sample.isWide(rows, size));
    }
}
