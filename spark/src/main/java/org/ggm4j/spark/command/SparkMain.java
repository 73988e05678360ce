package org.ggm4j.spark.command;

import org.ggm4j.cli.Main;

/** {@code spark/run}, and the main class of the jar for spark-submit. */
public final class SparkMain {
    private SparkMain() {}

    /** Runs the command and exits. */
    public static void main(String[] arguments) {
        int code;
        try (SparkHost host = new SparkHost()) {
            code = Main.run(arguments, host);
        }
        System.exit(code);
    }
}
