package org.ggm4j.bench;

import java.util.Objects;
import org.ggm4j.Data;
import org.ggm4j.Estimator;
import org.ggm4j.Fit;
import org.ggm4j.PartialCorrelationTest;
import org.ggm4j.solver.Solver;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Whole fits from 2p rows of p variables, the Gram matrix included. */
@State(Scope.Benchmark)
public class FitBenchmark {
    @Param({"ejml", "jblas", "nd4j", "openblas"})
    public String backend = "ejml";

    @Param({"gl", "pr", "spr", "test"})
    public String method = "gl";

    @Param({"100", "1000"})
    public int size = 100;

    @Param({"1", "2"})
    public int threads = 1;

    private @Nullable Solver solver;
    private @Nullable Data data;

    @Setup
    public void prepare() {
        solver = Solver.builder().backend(backend).threads(threads).build();
        data = Data.ofRows(Workload.chain(2 * size, size));
    }

    @Benchmark
    public Fit run() {
        Estimator<?> estimator = method.equals("test")
                ? PartialCorrelationTest.withLevel(0.05)
                : Methods.named(method).atLambda(0.2);
        return Objects.requireNonNull(solver).fit(estimator, Objects.requireNonNull(data));
    }

    @TearDown
    public void close() {
        Objects.requireNonNull(solver).close();
    }
}
