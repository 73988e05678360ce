package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ggm4j.cli.input.Notices;
import org.junit.jupiter.api.Test;

/** Files that their formats allow, though few programs write them. */
class AllowedFilesTest {
    private static final double[][] ROWS = {{1, 2, 1}, {2, 1, 3}, {3, 5, 1}, {4, 3, 2}, {5, 7, 1}, {6, 4, 2}};

    @Test
    void anSpssFileHasItsOwnEncodingAndWeight() {
        ByteBuffer file = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        // The header states no case size, and names the third variable as the weight.
        file.put("$FL2".getBytes(StandardCharsets.US_ASCII))
                .position(64)
                .putInt(2)
                .putInt(-1)
                .putInt(0)
                .putInt(3)
                .putInt(ROWS.length)
                .putDouble(100)
                .position(176);
        for (String name : List.of("рост", "вес", "w")) {
            file.putInt(2)
                    .putInt(0)
                    .putInt(0)
                    .putInt(0)
                    .putInt(0x050802)
                    .putInt(0x050802)
                    .put(String.format("%-8s", name).getBytes(Charset.forName("windows-1251")));
        }
        file.putInt(7)
                .putInt(20)
                .putInt(1)
                .putInt(12)
                .put("windows-1251".getBytes(StandardCharsets.US_ASCII))
                .putInt(999)
                .putInt(0);
        Arrays.stream(ROWS).flatMapToDouble(Arrays::stream).forEach(file::putDouble);
        String table = Arrays.stream(ROWS)
                .map(row -> row[0] + "," + row[1] + "," + row[2])
                .collect(Collectors.joining("\n", "рост,вес,w\n", "\n"));
        Run run = Run.fit(Arrays.copyOf(file.array(), file.position()))
                .succeeds(Notices.fileWeight("w").finding());
        assertEquals("file-weight", Notices.fileWeight("w").code());
        assertEquals(1, run.edges().size());
        assertEquals(Run.fit(table, "--weights", "w").edges(), run.edges());
    }

    @Test
    void aFirstRowOfGapsIsNoHeader() {
        assertTrue(Run.fit("nan,nan\n1,2\n2,1\n3,5\n4,3\n5,7\n6,4\n")
                .succeeds("1 of 7")
                .out()
                .contains("V1,V2"));
    }

    @Test
    void listsOfChoicesAreLeftOut() {
        Run.fit("a,b,q\n1.5,2,1\n2.5,1,\"2,3\"\n3.5,5,2\n2.5,3,\"1,4\"\n5.5,7,3\n6.5,4,1\n")
                .succeeds("Left out", "\"q\"", "among 2 variables");
    }

    @Test
    void aNegativeWeightIsNamedByItsLine() {
        Run.fit("a,b,w\n1,2,1\n2,1,-3\n3,5,1\n5,2,1\n", "--weights", "w").fails("line 3", "-3");
    }
}
