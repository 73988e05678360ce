package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.linalg.Anderson;
import org.ggm4j.solver.internal.linalg.Simd;
import org.ggm4j.solver.internal.search.ColumnReader;
import org.jspecify.annotations.Nullable;

/** Some consecutive columns of a {@link PairSet}, which one thread takes at a time, and mostly the same one. The ends of a leader of copies hold the sums of their coefficients. */
final class Chunk {
    private static final double RHO = 2.4;

    final PairSet set;
    final Block[] blocks;
    final Arrivals.Entrants entrants = new Arrivals.Entrants();
    final Stepper steps = new Stepper();
    Ends ends = new Ends();

    /** The column of the first block. */
    final int first;

    /** The place of its first end among those of all chunks. */
    int offset;

    /** Whether the mates' places are those since the last update. */
    private boolean linked;

    Chunk(PairSet set, int first, int width) {
        this.set = set;
        this.first = first;
        blocks = new Block[width];
        for (int at = 0; at < width; at++) {
            blocks[at] = new Block();
        }
    }

    /** Starts afresh, with B's pairs as the entrants. */
    void load() {
        Support[] b = set.b;
        ends.count = 0;
        entrants.size = 0;
        for (int j = first; j < first + blocks.length; j++) {
            blocks[j - first].clear();
            for (int k = 0; k < b[j].size; k++) {
                int i = b[j].indices[k];
                int mirror = i == j ? -1 : b[i].indexOf(j);
                if (mirror < 0 || j < i) {
                    double mirrored = mirror < 0 ? 0 : b[i].values[mirror] * set.copies.count(i);
                    entrants.add(i, j, b[j].values[k] * set.copies.count(j), mirrored, set.s.get(j, i));
                }
            }
            if (set.copies.lacksItself(j, b[j])) {
                entrants.add(j, j, 0, 0, 1);
            }
        }
    }

    /** Lets ends leave and arrive, and notes the new place of each. */
    void update(PairSet.Change change, int newOffset, Block.Scratch scratch) {
        int[] starts = set.arrivals.starts;
        Ends next = scratch.spare;
        next.clear(ends.count + starts[first + blocks.length] - starts[first]);
        for (int j = first; j < first + blocks.length; j++) {
            Block block = blocks[j - first];
            int start = next.count;
            keep(j, block, change.drops(), next, newOffset, scratch);
            block.start = start;
            scratch.turn++;
            for (int at = starts[j]; at < starts[j + 1]; at++) {
                int i = set.arrivals.variables[at];
                if (scratch.seen[i] != scratch.turn) {
                    scratch.seen[i] = scratch.turn;
                    set.places[change.firstArrival() + at] = newOffset + next.count;
                    block.add(i);
                    arrive(at, i, j, change, next);
                }
            }
            if (!change.starts()) {
                block.update(set, next.rho, 1.0 / set.copies.count(j), scratch);
            }
        }
        scratch.spare = ends;
        ends = next;
        offset = newOffset;
        linked = false;
        entrants.size = 0;
    }

    /** Copies the ends that stay. The last of a block takes the place of one that leaves. */
    private void keep(int j, Block block, boolean drops, Ends next, int newOffset, Block.Scratch scratch) {
        for (int k = 0, source = block.start; k < block.size; ) {
            if (drops && ends.idle[source] && block.variables[k] != j) {
                block.remove(k, set.stalls == 0, scratch);
                source = block.start + block.size;
            } else {
                set.places[offset + source] = newOffset + next.count;
                next.add(ends, source);
                source = block.start + ++k;
            }
        }
    }

    /** A pair that comes with its gradients is at zero. They are its γ as far as θ allows, since starting from none wastes many steps. */
    private void arrive(int at, int i, int j, PairSet.Change change, Ends next) {
        int side = set.arrivals.origins[at] & 1;
        int start = 3 * (set.arrivals.origins[at] >> 1);
        double[] figures = set.entrantsOf(side == 0 ? j : i).figures;
        double own = figures[start + side];
        double mirrored = figures[start + 1 - side];
        double theta = theta(i, j, change.penalty());
        float rho = usualRho(i, j, figures[start + 2], theta);
        double length = Ends.norm(own, mirrored);
        double tau = theta / rho;
        double scale =
                length == 0 ? 0 : change.starts() ? 1 + tau / length : (1 - 1e-15) * tau / Math.max(length, theta);
        int mate = set.arrivals.mates[at];
        next.add(scale * own, scale * mirrored, tau, rho, own, mate < 0 ? 0 : change.firstArrival() + mate);
    }

    /** Both ends of a pair ask in the same order, so that they get the same bits. */
    private double theta(int i, int j, Penalty penalty) {
        return (i == j ? 1 : PairSet.ROOT_TWO) * penalty.at(Math.min(i, j), Math.max(i, j));
    }

    private float usualRho(int i, int j, double correlation, double theta) {
        return WorkingSet.usualRho(RHO, i == j ? theta : theta * (1 / PairSet.ROOT_TWO), correlation)
                / Math.max(set.copies.count(i), set.copies.count(j));
    }

    /** Looks up where the mates have gone. All chunks must have been updated. */
    void link() {
        for (int at = 0; !linked && at < ends.count; at++) {
            ends.mates[at] = set.places[ends.mates[at]];
        }
        linked = true;
    }

    void reprice(Penalty penalty, boolean softens) {
        for (int j = first; j < first + blocks.length; j++) {
            Block block = blocks[j - first];
            for (int k = 0, at = block.start; k < block.size; k++, at++) {
                int i = block.variables[k];
                double theta = theta(i, j, penalty);
                float usual = softens ? usualRho(i, j, set.s.get(Math.min(i, j), Math.max(i, j)), theta) : 0;
                ends.reset(at, theta, softens ? set.softened(usual, ends.isZero(at)) : ends.rho[at]);
            }
        }
    }

    /** Takes a step, given all chunks' moves unless it is the first. */
    void step(float @Nullable [] moves, @Nullable Anderson remembering) {
        if (moves == null) {
            link();
            steps.start(ends.count);
            steps.reflection.startPairs(ends.w, ends.mateW, ends.tau, ends.rho, ends.gradients, ends.count);
        }
        for (int at = 0; moves != null && at < ends.count; at++) {
            steps.change[at] = moves[ends.mates[at]];
        }
        Simd.Loop.REFLECT_PAIRS.get().reflectPairs(steps.reflection, steps.move, steps.change, steps.work);
        steps.step(blocks, remembering);
    }

    void publish(float[] moves) {
        System.arraycopy(steps.move, 0, moves, offset, ends.count);
    }

    /** Moves the ends' w, and writes their coefficients to B. Their gradients are then out of date, and lend their array. */
    void advance(double times, float[] moves) {
        for (int at = 0; at < ends.count; at++) {
            ends.w[at] += times * steps.move[at];
            ends.mateW[at] += times * moves[ends.mates[at]];
        }
        ends.shrink(ends.gradients);
        for (int j = first; j < first + blocks.length; j++) {
            blocks[j - first].write(ends.gradients, 1.0 / set.copies.count(j), set.b[j]);
        }
    }

    double descent(float[] moves) {
        double sum = 0;
        for (int j = first; j < first + blocks.length; j++) {
            Block block = blocks[j - first];
            set.s.gradients(j, set.b[j], block.variables, block.size, ends.gradients);
            for (int k = 0, at = block.start; k < block.size; k++, at++) {
                sum += ends.isZero(at) ? 0 : ends.descent(at, ends.gradients[k], steps.move[at], moves[ends.mates[at]]);
            }
        }
        return sum;
    }

    /** Scans the columns, and shares the gradients of their ends. */
    void scan(ColumnReader reader, Violators found) {
        double[] own = new double[0];
        entrants.size = 0;
        for (int j = first; j < first + blocks.length; j++) {
            Block block = blocks[j - first];
            if (set.copies.leads(j)) {
                own = own.length < block.size ? new double[2 * block.size] : own;
                found.find(j, block, reader, own, entrants);
                System.arraycopy(own, 0, ends.gradients, block.start, block.size);
            }
        }
        System.arraycopy(ends.gradients, 0, set.gradients, offset, ends.count);
    }
}
