package org.ggm4j.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Map;
import org.ggm4j.Data;
import org.ggm4j.ParallelRegression;
import org.ggm4j.SparseMatrix;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Topology;
import org.ggm4j.solver.Solver;
import org.ggm4j.solver.internal.linalg.Simd;
import org.junit.jupiter.api.Test;

/** The command loads the vector module in the middle of a long job. That takes a JVM which has started without it. */
class LateModuleTest {
    private static final int FITS = 20;

    @Test
    void fitsChangeOverToAModuleThatComesLateAndKeepTheirBits() {
        Child child = Child.run(Child.java(List.of(), LateModuleTest.class), Map.of(), 120);
        assumeTrue(!child.output().startsWith("plain"), child::output);
        assertEquals("changed over, same bits: true", child.output().strip());
    }

    public static void main(String[] arguments) throws ReflectiveOperationException, InterruptedException {
        Data data = Data.ofRows(GaussianModel.random(Topology.RANDOM, 40, 1).sample(200, 1));
        try (Solver solver = Solver.create()) {
            SparseMatrix plain = fit(solver, data);
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            if (!Simd.isUsable()) {
                System.out.println(Solver.kernels());
                return;
            }
            fit(solver, data);
            while (!Simd.Loop.PRODUCT.get().toString().startsWith("vector")) {
                Thread.sleep(20);
            }
            System.out.println("changed over, same bits: " + plain.equals(fit(solver, data)));
        }
    }

    private static SparseMatrix fit(Solver solver, Data data) {
        ParallelRegression estimator = ParallelRegression.create().atLambda(0.05);
        for (int earlier = 1; earlier < FITS; earlier++) {
            solver.fit(estimator, data);
        }
        return solver.fit(estimator, data).coefficients();
    }
}
