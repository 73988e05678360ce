package org.ggm4j.bench;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Matrix;
import org.ggm4j.spi.Panel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The SPI's operations on square matrices, which run on one thread by contract. */
@State(Scope.Thread)
public class OperationBenchmark {
    @Param({"ejml", "jblas", "nd4j", "openblas"})
    public String backend = "ejml";

    /** The solver's tiles are 256 wide; only an eigendecomposition is ever much larger. */
    @Param({"256", "768"})
    public int size = 256;

    @Param({"gram", "multiply", "panels", "cholesky", "inverse", "eigen"})
    public String operation = "gram";

    private Supplier<Object> call = Object::new;

    @Setup
    public void prepare() {
        Backend library = Machine.backend(backend);
        Matrix a = Matrix.wrap(
                size,
                size,
                new SplittableRandom(1).doubles((long) size * size, -1, 1).toArray());
        Matrix definite = Matrix.zeros(size, size);
        Matrix out = Matrix.zeros(size, size);
        library.gram(a, definite);
        IntStream.range(0, size).forEach(i -> definite.values()[i + i * size] += 1);
        call = switch (operation) {
            case "gram" -> filling(out, () -> library.gram(a, out));
            case "panels" -> {
                float[] single = new float[size * size];
                IntStream.range(0, single.length).forEach(at -> single[at] = (float) a.values()[at]);
                Panel panel = library.pack(size, size, single);
                yield filling(out, () -> panel.crossProduct(panel, single));
            }
            case "multiply" -> filling(out, () -> library.multiply(a, definite, out));
            case "cholesky" -> () -> library.cholesky(definite);
            case "inverse" -> () -> library.cholesky(definite).orElseThrow().inverse();
            default -> () -> library.eigen(definite, out);
        };
    }

    private static Supplier<Object> filling(Matrix out, Runnable product) {
        return () -> {
            product.run();
            return out;
        };
    }

    @Benchmark
    public Object run() {
        return call.get();
    }
}
