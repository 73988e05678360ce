package org.ggm4j.solver.internal.regression;

import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.search.ColumnReader;
import org.ggm4j.solver.internal.search.Search;

/** What the last scan of some columns found outside the working set. The variables that violate their penalty, or nearly do, become entrants. */
final class Violators implements Search.Task {
    /** How many candidates a column takes at first, and at least afterwards. */
    private static final int FIRST_WANTED = 3;

    private static final int LATER_WANTED = 10;

    /** A column looks no further once one in so many of the wanted candidates has proved to violate. */
    private static final int ENOUGH = 4;

    /** How many violate, and by how much the worst does. */
    int count;

    double worst;

    /** A bound on the violation of all in sight whose larger gradient is in these columns. The others' columns answer for the rest. */
    double bound;

    double error;
    boolean complete = true;

    /** How many coefficients the columns had. */
    int coefficients;

    private double[] gradients = new double[0];
    private final WorkingSet set;
    private final ActiveSetLoop.Goal goal;
    private final double slight;
    private final double margin;

    /** A violation up to the {@code slight} one is not counted. */
    Violators(WorkingSet set, ActiveSetLoop.Goal goal, double slight, double margin) {
        this.set = set;
        this.goal = goal;
        this.slight = slight;
        this.margin = margin;
    }

    /** Scans a chunk, and gives it the gradients of its own ends. */
    @Override
    public void run(int from, int to, ColumnReader reader, int worker) {
        Chunk chunk = set.chunks[(from - set.first) / set.width];
        Violators found = new Violators(set, goal, slight, margin);
        chunk.entrants.size = 0;
        for (int j = from; j < to; j++) {
            if (set.copies.leads(j)) {
                double own = found.find(j, chunk, reader);
                found.bound = Math.max(
                        found.bound,
                        goal.scales() == null ? own : own + goal.scales().observe(j, reader.variance(j, set.b[j])));
            }
        }
        if (set.symmetric) {
            System.arraycopy(chunk.ends.gradients, 0, set.gradients, chunk.offset, chunk.ends.count);
        }
        add(found);
    }

    /**
     * Returns the column's bound. A pair violates only if one of its two gradients exceeds λ, so the candidates hold them all. They are
     * examined from the worst down until enough are found, so a column that reports none has examined every one.
     */
    private double find(int j, Chunk chunk, ColumnReader reader) {
        Support[] b = set.b;
        Block block = chunk.blocks[j - chunk.first];
        gradients = gradients.length < block.size ? new double[2 * block.size] : gradients;
        reader.look(j, b[j], block.variables, block.size, gradients, margin);
        System.arraycopy(gradients, 0, chunk.ends.gradients, block.start, block.size);
        int wanted = block.size == 0 ? FIRST_WANTED : Math.max(LATER_WANTED, b[j].size);
        int violators = 0;
        double largest = 0;
        double scale = set.symmetric ? WorkingSet.ROOT_TWO : 1;
        for (int band = wanted; reader.hasNext() && ENOUGH * violators < wanted; band *= 2) {
            Candidates candidates = reader.next(band);
            if (set.symmetric) {
                reader.mirror(candidates, b);
            }
            for (int at = 0; at < candidates.size; at++) {
                int i = candidates.indices[at];
                double mirrored = set.symmetric ? candidates.spare[at] : 0;
                double excess = Ends.norm(candidates.gradients[at], mirrored)
                        - scale * goal.penalty().at(i, j);
                largest = excess <= largest ? largest : excess;
                violators += excess > slight ? 1 : 0;
                if (excess > slight - scale * margin) {
                    chunk.entrants.add(
                            i,
                            j,
                            candidates.gradients[at],
                            mirrored,
                            reader.source().get(j, i));
                }
            }
        }
        count += violators;
        coefficients += b[j].size;
        worst = Math.max(worst, largest);
        error = Math.max(error, reader.error());
        complete &= reader.isComplete();
        return Math.max(largest, scale * reader.hidden());
    }

    /** Adds what was found in some columns. Their order makes no difference. */
    private synchronized void add(Violators other) {
        count += other.count;
        coefficients += other.coefficients;
        worst = Math.max(worst, other.worst);
        bound = Math.max(bound, other.bound);
        error = Math.max(error, other.error);
        complete &= other.complete;
    }
}
