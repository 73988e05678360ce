package org.ggm4j.solver.internal.resampling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.estimation.Design;
import org.ggm4j.solver.internal.estimation.Frame;
import org.ggm4j.solver.internal.estimation.Samples;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/**
 * The rows that resamples are drawn from. Each draw depends on a seed and its number alone.
 *
 * @param block how many consecutive rows stay together
 */
public record Rows(Frame frame, int block) implements Serializable {
    public Rows(Frame frame) {
        this(frame, frame.blockLength());
    }

    public Observations data() {
        return frame.rows();
    }

    public Design design() {
        return frame.design();
    }

    public static SplittableRandom random(long seed, int index) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
    }

    /** Returns the row numbers with their blocks in random order. */
    public int[] shuffled(SplittableRandom random) {
        Blocks blocks = new Blocks(data().rowCount(), block);
        int[] order = new int[blocks.count()];
        for (int i = 0; i < order.length; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return Arrays.stream(order)
                .flatMap(at -> IntStream.range(blocks.start(at), blocks.end(at)))
                .toArray();
    }

    /** Returns n row numbers, in blocks that start anywhere and go round the end. */
    public int[] withReplacement(SplittableRandom random) {
        int n = data().rowCount();
        int[] starts = random.ints((n + block - 1) / block, 0, n).toArray();
        int[] chosen = new int[n];
        for (int i = 0; i < n; i++) {
            chosen[i] = (starts[i / block] + i % block) % n;
        }
        return chosen;
    }

    /** Returns the ascending numbers of so many different rows. */
    public int[] subsample(SplittableRandom random, int size) {
        return Arrays.stream(shuffled(random)).limit(size).sorted().toArray();
    }

    public Sample sample(int[] chosen, Work work) {
        return Samples.of(frame.rows(chosen), false, work);
    }
}
