package org.ggm4j.spark.command;

import org.ggm4j.cli.Main;

/** {@code spark/run}, and the main class of the jar for spark-submit. */
public final class SparkMain {
    private SparkMain() {}

    /** Runs the command. Success does not exit, which YARN's cluster mode could count as a failure. */
    public static void main(String[] arguments) {
        int code;
        try (SparkHost host = new SparkHost()) {
            code = Main.run(arguments, host);
        }
        if (code != 0) {
            System.exit(code);
        }
    }
}
