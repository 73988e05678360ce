package org.ggm4j.cli;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Topology;

/** Small tables, as rows and as text. */
final class Tables {
    private Tables() {}

    static double[][] chain(int n, int p, long seed) {
        return GaussianModel.random(Topology.CHAIN, p, seed).sample(n, seed);
    }

    /** Gives a cell's new value, from its row, its column and the whole old table. */
    interface Change {
        double at(int i, int j, double[][] x);
    }

    static double[][] changed(double[][] rows, Change change) {
        return IntStream.range(0, rows.length)
                .mapToObj(i -> IntStream.range(0, rows[i].length)
                        .mapToDouble(j -> change.at(i, j, rows))
                        .toArray())
                .toArray(double[][]::new);
    }

    static String csv(double[][] rows) {
        return IntStream.rangeClosed(1, rows[0].length)
                        .mapToObj(j -> "V" + j)
                        .collect(Collectors.joining(",", "", "\n"))
                + Arrays.stream(rows)
                        .map(row ->
                                Arrays.stream(row).mapToObj(String::valueOf).collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining());
    }

    static Object[] words(String line) {
        return line.strip().split(" +", -1);
    }
}
