package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;

/** Some consecutive columns of a working set, which one thread takes at a time, and mostly the same one. */
final class Chunk {
    /** Below this ρ, bordering in single precision blows up. */
    private static final double LEAST_RHO = 0.001;

    /** Below this one, even an exact M is too coarse once it is rounded. */
    private static final double LEAST_DELICATE_RHO = 1e-4;

    /** ρ over the root of the penalty, for pairs and for single ends, as trials on real tables chose them. */
    private static final double PAIRED_RHO = 2.4;

    private static final double SINGLE_RHO = 1.9;

    final WorkingSet set;
    final Block[] blocks;
    final Arrivals.Entrants entrants = new Arrivals.Entrants();
    final Stepper steps = new Stepper(this);
    Ends ends = new Ends();

    /** The column of the first block, and the number in use. */
    int first;

    int count;

    /** The place of its first end among those of all chunks. */
    int offset;

    /** Whether the mates' places are those since the last update. */
    private boolean linked;

    Chunk(WorkingSet set, int width) {
        this.set = set;
        blocks = new Block[width];
        for (int at = 0; at < width; at++) {
            blocks[at] = new Block();
        }
    }

    /** Starts afresh on the set's columns after so many, with B's pairs as the entrants. */
    void load(int skipped) {
        Support[] b = set.b;
        first = set.first + skipped;
        count = Math.min(blocks.length, set.count - skipped);
        ends.count = 0;
        entrants.size = 0;
        for (int j = first; j < first + count; j++) {
            blocks[j - first].clear();
            for (int k = 0; k < b[j].size; k++) {
                int i = b[j].indices[k];
                int mirror = set.isMated(i, j) ? b[i].indexOf(j) : -1;
                if (mirror < 0 || j < i) {
                    double mirrored = mirror < 0 ? 0 : b[i].values[mirror] * set.weight(i);
                    entrants.add(i, j, b[j].values[k] * set.weight(j), mirrored, set.s.get(j, i));
                }
            }
            // The leader of a set of copies regresses on itself, and no scan would say so.
            if (set.copies.count(j) > 1 && set.copies.leads(j) && !b[j].contains(j)) {
                entrants.add(j, j, 0, 0, 1);
            }
        }
    }

    /** Lets ends leave and arrive, and notes the new place of each. */
    void update(WorkingSet.Change change, int newOffset, Block.Scratch scratch) {
        int[] starts = set.arrivals.starts;
        Ends next = scratch.spare;
        next.clear(ends.count + starts[first + count - set.first] - starts[first - set.first]);
        for (int j = first; j < first + count; j++) {
            Block block = blocks[j - first];
            int start = next.count;
            keep(j, block, change.drops(), next, newOffset, scratch);
            block.start = start;
            scratch.turn++;
            for (int at = starts[j - set.first]; at < starts[j - set.first + 1]; at++) {
                int i = set.arrivals.variables[at];
                if (scratch.seen[i] != scratch.turn) {
                    scratch.seen[i] = scratch.turn;
                    set.places[change.firstArrival() + at] = newOffset + next.count;
                    block.add(i);
                    arrive(at, i, j, change, next);
                }
            }
            if (!change.starts()) {
                block.update(set, next.rho, 1.0 / set.weight(j), scratch);
            }
        }
        scratch.spare = ends;
        ends = next;
        offset = newOffset;
        linked = !set.symmetric;
        entrants.size = 0;
    }

    /** Copies the ends that stay. The last of a block takes the place of one that leaves. */
    private void keep(int j, Block block, boolean drops, Ends next, int newOffset, Block.Scratch scratch) {
        for (int k = 0, source = block.start; k < block.size; ) {
            if (drops && ends.idle[source] && block.variables[k] != j) {
                block.remove(k, !set.isDelicate(), scratch);
                source = block.start + block.size;
            } else {
                set.places[offset + source] = newOffset + next.count;
                next.add(ends, source);
                source = block.start + ++k;
            }
        }
    }

    /** A pair that comes with its gradients is at zero. They are its γ as far as θ allows, since starting from none wastes many steps. */
    private void arrive(int at, int i, int j, WorkingSet.Change change, Ends next) {
        double own = set.arrivals.figures[3 * at];
        double mirrored = set.arrivals.figures[3 * at + 1];
        double correlation = set.arrivals.figures[3 * at + 2];
        Coefficients.requireDefinite(Math.abs(correlation) < 1.0001);
        double theta = theta(i, j, change.penalty());
        double rho = usualRho(i, j, correlation, theta);
        double length = Ends.norm(own, mirrored);
        double tau = theta / rho;
        double scale =
                length == 0 ? 0 : change.starts() ? 1 + tau / length : (1 - 1e-15) * tau / Math.max(length, theta);
        int mate = set.arrivals.mates[at];
        next.add(scale * own, scale * mirrored, tau, rho, own, mate < 0 ? 0 : change.firstArrival() + mate);
    }

    /** Both ends of a pair ask in the same order, so that they get the same bits. */
    private double theta(int i, int j, Penalty penalty) {
        return set.isMated(i, j) ? WorkingSet.ROOT_TWO * penalty.at(Math.min(i, j), Math.max(i, j)) : penalty.at(i, j);
    }

    private float usualRho(int i, int j, double correlation, double theta) {
        float lambda = (float) (set.isMated(i, j) ? theta * (1 / WorkingSet.ROOT_TWO) : theta);
        double rho = (set.symmetric ? PAIRED_RHO : SINGLE_RHO)
                * (float) Math.sqrt(lambda < 1 ? lambda : 1)
                * (1 - 0.9 * correlation * correlation);
        return (float) (rho > LEAST_RHO ? rho : LEAST_RHO) / Math.max(set.weight(i), set.weight(j));
    }

    /** Looks up where the mates have gone. All chunks must have been updated. */
    void link() {
        for (int at = 0; !linked && at < ends.count; at++) {
            ends.mates[at] = set.places[ends.mates[at]];
        }
        linked = true;
    }

    /** Takes other penalties. */
    void reprice(Penalty penalty) {
        for (int j = first; j < first + count; j++) {
            Block block = blocks[j - first];
            for (int k = 0, at = block.start; k < block.size; k++, at++) {
                ends.reset(at, theta(block.variables[k], j, penalty), ends.rho[at]);
            }
        }
    }

    /** Takes the usual ρ, and a share of it for the pairs that are not zero. */
    void soften(Penalty penalty, double share) {
        for (int j = first; j < first + count; j++) {
            Block block = blocks[j - first];
            for (int k = 0, at = block.start; k < block.size; k++, at++) {
                int i = block.variables[k];
                double theta = theta(i, j, penalty);
                double rho = usualRho(i, j, set.s.get(Math.min(i, j), Math.max(i, j)), theta);
                ends.reset(at, theta, ends.isZero(at) ? rho : (float) Math.max(LEAST_DELICATE_RHO, share * rho));
            }
        }
    }
}
