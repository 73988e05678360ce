package org.ggm4j.bench;

import java.util.List;
import java.util.stream.Stream;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.ParallelRegression;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SymmetricParallelRegression;

/** The penalised methods by their short names. */
final class Methods {
    static final List<String> ALL = List.of("gl", "pr", "spr");

    private Methods() {}

    static PenalisedEstimator<?> named(String name) {
        return Stream.of(GraphicalLasso.create(), ParallelRegression.create(), SymmetricParallelRegression.create())
                .filter(method -> method.method().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the fastest of as many runs as fit in the budget, and at least one, in seconds. */
    static double fastest(double budgetSeconds, Runnable run) {
        double best = Double.POSITIVE_INFINITY;
        for (double spent = 0; spent == 0 || spent < budgetSeconds; ) {
            long start = System.nanoTime();
            run.run();
            double seconds = (System.nanoTime() - start) / 1e9;
            best = Math.min(best, seconds);
            spent += seconds;
        }
        return best;
    }
}
