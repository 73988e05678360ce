package org.ggm4j.solver.internal.regression;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Memory;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/**
 * A working set of pairs with all that solving it needs. It lasts from round to round and from λ to λ, and only the pairs that come and go cost work.
 *
 * <p>Pair e owns coefficients 2e and 2e + 1, its two <em>ends</em>, one in each of its variables' regressions. Pairs are
 * sorted into buckets by the groups of their two variables, so that buckets with no group in common can be updated at once.
 */
final class PairSet {
    final Block[] blocks;
    int pairCount;
    int groups = 1;

    /** Pairs between groups g ≤ h start at {@code bucketStarts[g * groups + h]}. */
    int[] bucketStarts = {};

    /** √2 times each pair's penalty. */
    double[] thresholds = {};

    double[] values = {};

    /** For each end, side by side: the column that it belongs to, and its place in that column's block. */
    private int[] places = {};

    /** The gradients of all blocks, and where each end's is. */
    double[] gradients = {};

    int[] slots = {};

    /** S itself, once blocks of it would be too large. */
    private double @Nullable [][] whole;

    final Copies copies;

    private final Correlations s;
    private final Work work;

    PairSet(Correlations s, Copies copies, Work work) {
        this.copies = copies;
        this.s = s;
        this.work = work;
        blocks = new Block[s.size()];
        for (int j = 0; j < blocks.length; j++) {
            blocks[j] = new Block(1.0 / copies.count(j));
        }
    }

    /** Makes an empty set that of a B whose support is symmetric. */
    void load(Support[] given, Penalty penalty) {
        admit(given, penalty);
        Support[] b = copies.merged(given, work);
        forEachColumn(j -> {
            Block block = blocks[j];
            for (int k = 0; k < block.size; k++) {
                int at = b[j].indexOf(block.partners[k]);
                values[block.ends[k]] = at < 0 ? 0 : b[j].values[at];
            }
            refreshGradient(j);
        });
    }

    /** Drops the pairs that are zero, and takes in others, which either or both of their variables may name. */
    void admit(Support[] named, Penalty penalty) {
        Support[] entering = copies.merged(named, work);
        int[] ends = new int[4 * (pairCount + Support.total(entering))];
        double[] kept = new double[ends.length / 2];
        int count = keep(ends, kept);
        for (int j = 0; j < blocks.length; j++) {
            count = enter(j, entering, ends, count);
        }
        sortIntoBuckets(ends, kept, count, penalty);
        double bytes = 0;
        for (Block block : blocks) {
            bytes += Memory.ofSquare(block.size);
        }
        whole = whole == null && bytes <= Memory.WORKSPACE ? null : s.stored();
        work.require(
                whole == null ? bytes : Memory.ofSquare(blocks.length),
                "symmetric regression with " + pairCount + " candidate edges",
                "use a larger lambda or the pr method");
        int[] offsets = new int[blocks.length + 1];
        for (int j = 0; j < blocks.length; j++) {
            offsets[j + 1] = Math.addExact(offsets[j], whole == null ? Block.padded(blocks[j].size) : blocks.length);
        }
        gradients = whole != null && gradients.length == offsets[blocks.length]
                ? gradients
                : new double[offsets[blocks.length]];
        forEachColumn(j -> settle(j, offsets[j]));
    }

    /** Lists the pairs that stay, in the form of {@link #places}, and returns their number. */
    private int keep(int[] ends, double[] kept) {
        int count = 0;
        for (int pair = 0; pair < pairCount; pair++) {
            if (values[2 * pair] == 0 && values[2 * pair + 1] == 0) {
                blocks[places[4 * pair]].ends[places[4 * pair + 1]] = -1;
                blocks[places[4 * pair + 2]].ends[places[4 * pair + 3]] = -1;
            } else {
                System.arraycopy(places, 4 * pair, ends, 4 * count, 4);
                kept[2 * count] = values[2 * pair];
                kept[2 * count++ + 1] = values[2 * pair + 1];
            }
        }
        return count;
    }

    private int enter(int j, Support[] entering, int[] ends, int listed) {
        int count = listed;
        for (int k = 0; k < entering[j].size; k++) {
            int i = entering[j].indices[k];
            if (i >= j || !entering[i].contains(j)) {
                int low = Math.min(i, j);
                int high = Math.max(i, j);
                ends[4 * count] = low;
                ends[4 * count + 1] = blocks[low].append(high);
                ends[4 * count + 2] = high;
                ends[4 * count++ + 3] = blocks[high].append(low);
            }
        }
        return count;
    }

    private void sortIntoBuckets(int[] ends, double[] kept, int count, Penalty penalty) {
        pairCount = count;
        // Fixed by the problem and not by the thread count, which must not change the order of updates.
        groups = count < 4000 ? 1 : count < 40_000 ? 4 : 16;
        bucketStarts = new int[groups * groups + 1];
        if (thresholds.length < count) {
            thresholds = new double[count + count / 4];
            values = new double[2 * thresholds.length];
            places = new int[4 * thresholds.length];
            slots = new int[values.length];
        }
        for (int pair = 0; pair < count; pair++) {
            bucketStarts[bucket(ends, pair) + 1]++;
        }
        for (int bucket = 0; bucket < groups * groups; bucket++) {
            bucketStarts[bucket + 1] += bucketStarts[bucket];
        }
        int[] next = bucketStarts.clone();
        for (int pair = 0; pair < count; pair++) {
            put(next[bucket(ends, pair)]++, ends, kept, pair, penalty);
        }
    }

    private int bucket(int[] ends, int pair) {
        return ends[4 * pair] * groups / blocks.length * groups + ends[4 * pair + 2] * groups / blocks.length;
    }

    private void put(int pair, int[] ends, double[] kept, int from, Penalty penalty) {
        thresholds[pair] = PairedLassos.ROOT_TWO * penalty.at(ends[4 * from], ends[4 * from + 2]);
        for (int side = 0; side < 2; side++) {
            int end = 2 * pair + side;
            values[end] = kept[2 * from + side];
            places[2 * end] = ends[4 * from + 2 * side];
            blocks[places[2 * end]].ends[ends[4 * from + 2 * side + 1]] = end;
        }
    }

    private void settle(int j, int offset) {
        Block block = blocks[j];
        int first = block.compact();
        block.relocate(gradients, offset, whole == null ? first : 0);
        for (int k = 0; k < block.size; k++) {
            places[2 * block.ends[k] + 1] = k;
            slots[block.ends[k]] = offset + (whole == null ? k : block.partners[k]);
        }
        if (whole == null) {
            block.fill(j, first, s, values);
        } else {
            block.widen(whole[j]);
            refreshGradient(j);
        }
    }

    /** Returns whether each column has its own small block of S. */
    boolean isBlocked() {
        return whole == null;
    }

    double gradient(int end) {
        return gradients[slots[end]];
    }

    /** Returns the second derivative of the squared error along an end, when both ends of its pair move alike. */
    double curvature(int end) {
        return blocks[places[2 * end]].weight * (places[2 * end] == places[2 * (end ^ 1)] ? 2 : 1);
    }

    /** Gives an end a new value. */
    void set(int end, double value) {
        addRow(end, values[end] - value);
        values[end] = value;
    }

    private void addRow(int end, double factor) {
        Block block = blocks[places[2 * end]];
        if (whole == null) {
            block.addRow(places[2 * end + 1], factor);
        } else {
            double[] row = whole[places[2 * (end ^ 1)]];
            for (int i = 0; i < row.length; i++) {
                gradients[block.offset + i] += factor * row[i];
            }
        }
    }

    void forEachColumn(IntConsumer action) {
        work.forEachOf(blocks.length, groups == 1 ? blocks.length : 32, (j, worker) -> action.accept(j));
    }

    void refreshGradient(int j) {
        Block block = blocks[j];
        System.arraycopy(block.target, 0, gradients, block.offset, whole == null ? block.size : blocks.length);
        for (int k = 0; k < block.size; k++) {
            if (values[block.ends[k]] != 0) {
                addRow(block.ends[k], -values[block.ends[k]]);
            }
        }
    }

    /** Returns the largest violation of optimality within the set. */
    double violation() {
        double largest = 0;
        for (int pair = 0; pair < pairCount; pair++) {
            double violation = violation(
                    values[2 * pair],
                    values[2 * pair + 1],
                    gradient(2 * pair),
                    gradient(2 * pair + 1),
                    thresholds[pair]);
            largest = violation > largest || Double.isNaN(violation) ? violation : largest;
        }
        return largest;
    }

    static double violation(
            double first, double second, double firstGradient, double secondGradient, double threshold) {
        double length = PairedLassos.norm(first, second);
        if (length == 0) {
            return Math.max(0, PairedLassos.norm(firstGradient, secondGradient) - threshold);
        }
        double pull = threshold / length;
        return PairedLassos.norm(firstGradient - pull * first, secondGradient - pull * second);
    }

    /** Writes the pairs that are not zero, and the residual variances, back to B. */
    void store(Coefficients b) {
        IntFunction<Support> scratch = work.perWorker(Support::new);
        work.forEachOf(blocks.length, groups == 1 ? blocks.length : 32, (j, worker) -> {
            Support merged = copies.exist() ? scratch.apply(worker) : b.columns[j];
            b.variances[j] = Coefficients.checked(store(blocks[copies.leader(j)], merged));
            if (copies.exist()) {
                copies.expand(j, merged, b.columns[j]);
            }
        });
    }

    private double store(Block block, Support column) {
        column.size = 0;
        double variance = 1;
        for (int k = 0; k < block.size; k++) {
            int end = block.ends[k];
            if (values[end] != 0 || values[end ^ 1] != 0) {
                // One end can cancel to exactly 0. A value far below rounding keeps the zeros symmetric.
                column.add(block.partners[k], values[end] == 0 ? Double.MIN_NORMAL : values[end]);
                variance -= block.weight
                        * values[end]
                        * (block.target[whole == null ? k : block.partners[k]] + gradient(end));
            }
        }
        return variance;
    }
}
