package org.ggm4j.spark.command;

import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.ggm4j.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Starts Spark for the command. What spark-submit or the user has set comes before these defaults. */
public final class Sessions {
    private static final Pattern LOCAL_CLUSTER = Pattern.compile("local-cluster\\[.*,\\s*(\\d+)\\s*]");

    private Sessions() {}

    public static SparkSession start(@Nullable String master, Map<String, String> settings) {
        SparkConf conf = new SparkConf();
        settings.forEach(conf::set);
        conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"))
                .setIfMissing("spark.app.name", "ggm")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.master.rest.enabled", "false")
                // Most of what travels is measurements, which do not compress.
                .setIfMissing("spark.broadcast.compress", "false")
                // The solver checks for itself that what it asks for fits the heap.
                .setIfMissing("spark.driver.maxResultSize", "0");
        String chosen = conf.get("spark.master");
        if (chosen.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        Matcher cluster = LOCAL_CLUSTER.matcher(chosen);
        if (cluster.matches()) {
            conf.setIfMissing("spark.executor.memory", cluster.group(1) + "m")
                    // These executors are on this machine, so what the launcher found good for it serves them too.
                    .setIfMissing(
                            "spark.executor.extraJavaOptions",
                            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                    .filter(flag -> flag.matches("-XX:\\+Use(\\w+GC|TransparentHugePages)"))
                                    .collect(Collectors.joining(" ")));
        }
        String code = Sessions.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        if (code.endsWith(".jar") && !chosen.matches("local(\\[.*)?")) {
            conf.setIfMissing("spark.jars", code);
        }
        try {
            return SparkSession.builder().config(conf).getOrCreate();
        } catch (Exception e) {
            throw new InvalidInputException("Spark cannot start on " + chosen + ": " + e.getMessage());
        }
    }
}
