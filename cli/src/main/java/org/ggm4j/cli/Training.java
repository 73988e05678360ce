package org.ggm4j.cli;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;

/** The run from which a launcher learns what to archive. It adds the fit of a wide table, which takes another way through the code, to a given command. */
final class Training {
    /** About the least that counts as wide. */
    private static final int COLUMNS = 2600;

    private static final int ROWS = 12;

    private Training() {}

    public static void main(String[] arguments) throws InterruptedException {
        Thread given = new Thread(() -> Main.run(arguments, Host.LOCAL));
        given.start();
        int code = fitWideTable();
        given.join();
        System.exit(code);
    }

    /** Its columns are skewed and share a factor, as those of real tables do. */
    static int fitWideTable() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder table = new StringBuilder();
        for (int row = 0; row < ROWS; row++) {
            double factor = random.nextGaussian();
            for (int column = 1; column <= COLUMNS; column++) {
                table.append(1 + (int) (1000 * Math.exp(factor + random.nextGaussian())))
                        .append(column < COLUMNS ? ',' : '\n');
            }
        }
        return Main.run(
                new String[] {"fit", "-"},
                new Terminal(
                        new ByteArrayInputStream(table.toString().getBytes(StandardCharsets.UTF_8)),
                        OutputStream.nullOutputStream(),
                        OutputStream.nullOutputStream(),
                        false),
                Host.LOCAL);
    }
}
