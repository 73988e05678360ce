package org.ggm4j.bench;

import java.util.SplittableRandom;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A product through ND4J's array layer, from and to Java arrays: what the nd4j backend would cost if it used that. */
@State(Scope.Thread)
public class ArrayLayerBenchmark {
    @Param({"32", "256", "768"})
    public int size = 32;

    private double[] values = new double[0];

    @Setup
    public void prepare() {
        values = new SplittableRandom(1).doubles((long) size * size, -1, 1).toArray();
        Nd4j.setDefaultDataTypes(DataType.DOUBLE, DataType.DOUBLE);
        // One thread, as in the backend.
        Machine.backend("nd4j");
    }

    @Benchmark
    public double[] run() {
        long[] shape = {size, size};
        try (INDArray a = Nd4j.create(values, shape, 'f');
                INDArray b = Nd4j.create(values, shape, 'f');
                INDArray product = Nd4j.gemm(a, b, false, false)) {
            return product.data().asDouble();
        }
    }
}
