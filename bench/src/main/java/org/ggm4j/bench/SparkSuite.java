package org.ggm4j.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The screening of wide data on two local threads, on one executor and on two, each with one core. */
final class SparkSuite {
    private static final List<String> PLACES = List.of("threads", "local-cluster[1,1,3072]", "local-cluster[2,1,3072]");

    private SparkSuite() {}

    static void run(int size, Results results) {
        List<double[]> runs = new ArrayList<>();
        for (String place : PLACES) {
            double[] run = Child.run(
                            List.of("sh", Results.ROOT.resolve("spark/run").toString(), place, Integer.toString(size)),
                            Map.of(
                                    "GGM_MAIN",
                                    Results.ROOT
                                            .resolve("spark/src/test/java/org/ggm4j/spark/command/ScreeningTimer.java")
                                            .toString(),
                                    "JAVA_OPTS",
                                    "-Xmx6g --add-modules=jdk.incubator.vector"),
                            3600)
                    .requireResult();
            runs.add(run);
            results.add(
                    "place",
                    place,
                    "p",
                    size,
                    "screening_seconds",
                    run[0],
                    "fit_seconds",
                    run[1],
                    "edges",
                    run[2],
                    "bytes_out",
                    run[3],
                    "bytes_back",
                    run[4]);
            System.out.printf(
                    "%-24s screening %6.1f s, whole fit %6.1f s, %.0f edges, %.0f MB to the executors, %.0f MB back%n",
                    place, run[0], run[1], run[2], run[3] / 1e6, run[4] / 1e6);
            if (run[2] != runs.get(0)[2]) {
                throw new IllegalStateException("the graph depends on where it is fitted");
            }
        }
        System.out.printf(
                "Two executors screen %.2f times as fast as one, and take %.2f times as long as two threads.%n",
                runs.get(1)[0] / runs.get(2)[0], runs.get(2)[0] / runs.get(0)[0]);
    }
}
