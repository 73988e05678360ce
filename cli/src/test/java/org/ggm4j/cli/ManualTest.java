package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs, in order, each command of the manual. */
class ManualTest {
    @Test
    void everyCommandSucceeds(@TempDir Path folder) throws IOException {
        int count = 0;
        try (Stream<Path> files = Files.list(Path.of("../docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Path.of("../README.md")),
                            files.filter(Files::isRegularFile).sorted())
                    .toList()) {
                for (String line : commands(page)) {
                    assertTrue(line.startsWith("./ggm "), page + " has a command that nothing runs: " + line);
                    String[] words = line.replaceFirst(" *#.*", "")
                            .substring("./ggm ".length())
                            .split(" +", -1);
                    Run run = Run.of(IntStream.range(0, words.length)
                                    .mapToObj(at -> words[at].startsWith("examples/")
                                            ? "../" + words[at]
                                            : at > 0 && words[at - 1].matches("--out|score")
                                                    ? folder.resolve(page.getFileName() + words[at])
                                                    : words[at])
                                    .toArray())
                            .succeeds();
                    assertFalse(page.endsWith("README.md") && run.err().contains("For you to consider"), run.err());
                    count++;
                }
            }
        }
        assertTrue(count > 25);
    }

    /** Leaves out the check itself, and the command for Spark, which that runs. */
    private static List<String> commands(Path page) throws IOException {
        return Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .flatMap(block -> block.group(1).lines())
                .filter(line -> !line.matches("([.]/check|spark/run) .*"))
                .toList();
    }

    @Test
    void bothLaunchersGiveTheSameFlags() throws IOException {
        Set<String> unix = flags("ggm");
        // Huge pages and the terminal are not looked for on Windows, and only a checkout has a cache of classes.
        unix.removeIf(flag -> flag.matches(".*(HugePages|aot|AOT|share|-Dggm[.]).*"));
        assertEquals(unix, flags("ggm.cmd"));
    }

    private static Set<String> flags(String launcher) throws IOException {
        return Pattern.compile("(-X|-D|--enable|--add)[\\w:=+./*-]+")
                .matcher(Files.readString(Path.of("src/dist", launcher)))
                .results()
                .map(MatchResult::group)
                .filter(flag -> !flag.contains("*GC"))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
