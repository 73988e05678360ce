package org.ggm4j.solver.internal.scan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Work;

/**
 * Scans an S that is not stored, and whose variables share strong factors, as real ones do. No bound then clears much, so a pass
 * multiplies the residuals with all of X and leaves each column a shortlist. Solvers work on those between passes, with exact products.
 */
final class PassScans extends Scans {
    /** A pass that may find long lists takes so many strips at a time for each thread, which bounds their memory. */
    private static final int WAVE = 4;

    /** The residuals of one job: a multiple of what the vector kernel takes at a time. */
    private static final int STRIP = 240;

    private static final String STAGE = "Scanning for edges";

    /** The length of a shortlist, beyond what a column's coefficients add. */
    private static final int LENGTH = 20;

    /** A residual that has moved no further has much the same largest gradients. */
    private static final double SLIGHT = 0.04;

    /** The next two steps of the usual grid take the penalty down to this share. */
    private static final double WITHIN_REACH = 0.85;

    private static final int LONGEST_KEPT = 400;

    /** A pass that proves looks this share below the penalty, so that residuals which then move a little need no other. */
    private static final double ROOM = 0.04;

    private static final Shortlist NONE = new Shortlist(ALL, Float.POSITIVE_INFINITY);

    private final ComputedCorrelations s;
    private final double[][] x;
    private final Variables variables;
    private final Residuals residuals;
    private final Shortlist[] shortlists;

    /** The rounding for the next pass, and that of each column's last. */
    private Rounding rounding;

    private final Rounding[] roundings;

    PassScans(ComputedCorrelations s) {
        super(s);
        this.s = s;
        x = s.columns();
        residuals = new Residuals(x);
        rounding = residuals.rounding();
        variables = Variables.of(x, rounding);
        shortlists = new Shortlist[x.length];
        Arrays.fill(shortlists, NONE);
        roundings = new Rounding[x.length];
        Arrays.fill(roundings, rounding);
    }

    @Override
    public boolean hasBlindSpots() {
        return true;
    }

    @Override
    public void mirrored(int j, int[] partners, int from, int to, Support[] b, double[] out) {
        s.multiply(x[j], residuals.columns, partners, from, to, out, 0);
    }

    /** Returns a bound on the gradients that were not listed in a column's last pass. */
    private double cut(int j) {
        return shortlists[j].threshold / roundings[j].gain() + roundings[j].error();
    }

    /** Returns a bound on what they are now. */
    private double unlisted(int j) {
        return cut(j) + residuals.drifts[j];
    }

    @Override
    public void glance(Support[] b, Penalty penalty, Work work, Supplier<Reviser> revisers) {
        follow(b, work);
        revise(where(j -> true), b, work.perWorker(() -> new Reader(penalty, revisers.get(), false)), work);
    }

    @Override
    public void scanWorst(IntPredicate wanted, Support[] b, Penalty penalty, int count, Work work, Findings findings) {
        follow(b, work);
        IntFunction<Reader> readers =
                work.perWorker(() -> new Reader(penalty, once(findings), count > 1 && count < ALL));
        boolean all = count == ALL || !penalty.ranksByGradient();
        IntPredicate open = j -> unlisted(j) > penalty.floor(j);
        if (!all) {
            listLargest(
                    where(j -> (residuals.drifts[j] > (count > 1 ? SLIGHT : 0) || shortlists[j].size <= count)
                            && open.test(j)
                            && wanted.test(j)),
                    Math.max(count, LENGTH),
                    penalty,
                    work);
        }
        for (int[] wave : waves(where(j -> true), work)) {
            int[] columns = among(wave, wanted);
            // Rounding may hide the very largest gradient among many that are nearly as large.
            listAbove(
                    among(
                            columns,
                            j -> (all || (count == 1 && largestListed(j, b[j], penalty) < unlisted(j)))
                                    && open.test(j)),
                    j -> all ? penalty.floor(j) : Math.max(penalty.floor(j), largestListed(j, b[j], penalty)),
                    work);
            revise(columns, b, readers, work);
            forgetLong(columns);
        }
    }

    private static List<int[]> waves(int[] columns, Work work) {
        Blocks waves = new Blocks(columns.length, WAVE * STRIP * Math.max(2, work.slots()));
        return IntStream.range(0, waves.count())
                .mapToObj(at -> Arrays.copyOfRange(columns, waves.start(at), waves.end(at)))
                .toList();
    }

    private void forgetLong(int[] columns) {
        for (int j : columns) {
            shortlists[j] = shortlists[j].size > LONGEST_KEPT ? NONE : shortlists[j];
        }
    }

    /** Returns a number that some listed gradient of an ordinary pair outside the support exceeds. */
    private double largestListed(int j, Support b, Penalty penalty) {
        Shortlist list = shortlists[j];
        for (int at = 0; at < list.size; at++) {
            int i = list.variables[at];
            if (i != j && !b.contains(i) && penalty.at(i, j) == penalty.floor(j)) {
                return list.products[at] / roundings[j].gain() - roundings[j].error() - residuals.drifts[j];
            }
        }
        return 0;
    }

    /** Revises each column on its shortlist, and passes again over those that may then have a violator outside it. */
    @Override
    public void scan(Support[] b, Penalty penalty, int count, Work work, Supplier<Reviser> revisers) {
        follow(b, work);
        IntFunction<Reader> readers = work.perWorker(() -> new Reader(penalty, revisers.get(), false));
        IntPredicate unproved = j -> unlisted(j) > penalty.floor(j);
        // A column that has hardly moved would get the same largest gradients again.
        IntPredicate settled = j -> count == ALL
                || !penalty.ranksByGradient()
                || (shortlists[j] != NONE && residuals.drifts[j] <= ROOM * penalty.floor(j));
        // A reviser that wants every violator would only look at such a column twice.
        revise(where(j -> count < ALL || !unproved.test(j)), b, readers, work);
        boolean[] open = new boolean[x.length];
        IntStream.range(0, x.length).forEach(j -> open[j] = unproved.test(j));
        for (int[] left = where(j -> open[j]); left.length > 0; left = among(left, j -> open[j])) {
            rounding = residuals.rounding();
            for (int[] wave : waves(left, work)) {
                int[] moving = among(wave, settled.negate());
                listAbove(among(wave, settled), j -> (1 - ROOM) * penalty.floor(j), work);
                listLargest(moving, count, penalty, work);
                revise(wave, b, readers, work);
                Arrays.stream(wave).forEach(j -> open[j] = unproved.test(j));
                forgetLong(wave);
            }
        }
    }

    @Override
    public void renew(Support[] b, Penalty penalty, boolean last, Work work) {
        follow(b, work);

        listLargest(
                where(j -> shortlists[j].size < LENGTH
                        || (residuals.drifts[j] > SLIGHT / 2
                                && (last || unlisted(j) > WITHIN_REACH * penalty.floor(j)))),
                LENGTH,
                penalty,
                work);
    }

    /** Lists so many of the largest gradients. The column itself, its exceptions and its support take places too. */
    private void listLargest(int[] columns, int count, Penalty penalty, Work work) {
        pass(
                among(columns, j -> penalty.floor(j) < Double.POSITIVE_INFINITY),
                j -> 0,
                j -> Math.min(x.length, count + 1 + 2 * residuals.degree(j) + penalty.exceptions(j).length),
                work);
    }

    private void listAbove(int[] columns, IntToDoubleFunction floors, Work work) {
        pass(columns, floors, j -> ALL, work);
    }

    private void pass(int[] columns, IntToDoubleFunction floors, IntUnaryOperator counts, Work work) {
        if (columns.length == 0) {
            return;
        }

        Blocks blocks = new Blocks(columns.length, Math.min(STRIP, Math.max(32, columns.length / work.slots() / 2)));
        Shortlisting[] strips = new Shortlisting[blocks.count()];
        work.forEach(strips.length, (block, worker) -> {
            double[][] own = new double[blocks.length(block)][];
            float[] lowest = new float[own.length];
            int[] most = new int[own.length];
            for (int at = 0; at < own.length; at++) {
                int j = columns[blocks.start(block) + at];
                own[at] = residuals.columns[j];
                lowest[at] = (float) (Math.floor((floors.applyAsDouble(j) - rounding.error()) * rounding.gain()) - 1);
                most[at] = counts.applyAsInt(j);
            }
            strips[block] = new Shortlisting(rounding.flat(own), lowest, most);
        });
        if (variables.dense() != null) {
            variables.dense().readied(work);
        }
        work.map(STAGE, variables, List.of(strips), (lists, block) -> {
            for (int at = 0; at < lists.length; at++) {
                int j = columns[blocks.start(block) + at];
                shortlists[j] = lists[at];
                roundings[j] = rounding;
                residuals.anchor(j);
            }
        });
    }

    private int[] where(IntPredicate wanted) {
        return IntStream.range(0, x.length).filter(wanted).toArray();
    }

    private static int[] among(int[] columns, IntPredicate wanted) {
        return Arrays.stream(columns).filter(wanted).toArray();
    }

    private void follow(Support[] b, Work work) {
        IntFunction<double[]> scratch = work.perWorker(() -> new double[x[0].length]);
        work.forEachOf(x.length, 64, (j, worker) -> residuals.follow(j, b[j], scratch.apply(worker)));
        rounding = residuals.rounding();
    }

    private static void revise(int[] columns, Support[] b, IntFunction<Reader> readers, Work work) {
        work.forEachOf(columns.length, 64, (at, worker) -> readers.apply(worker).revise(columns[at], b[columns[at]]));
    }

    /** Takes the exact gradients of what is listed, on one thread. */
    private final class Reader {
        private final Penalty penalty;
        private final Reviser reviser;
        private final boolean ascending;
        private final Candidates candidates = new Candidates(x.length);
        private final int[] seen = new int[x.length];
        private final int[] wanted = new int[x.length];
        private final double[] scratch = new double[x[0].length];
        private int count;
        private int turn;

        /** Near ties among the worst are settled by their order, which is then {@code ascending}, as in the other scans. */
        Reader(Penalty penalty, Reviser reviser, boolean ascending) {
            this.ascending = ascending;
            this.penalty = penalty;
            this.reviser = reviser;
        }

        void revise(int j, Support b) {
            while (reviser.revise(j, read(j, b))) {
                residuals.follow(j, b, scratch);
            }
        }

        private Candidates read(int j, Support b) {
            seen[j] = ++turn;
            for (int k = 0; k < b.size; k++) {
                seen[b.indices[k]] = turn;
            }
            count = 0;
            for (int i : penalty.exceptions(j)) {
                want(i);
            }
            Shortlist list = shortlists[j];
            double least = (penalty.floor(j) - residuals.drifts[j] - roundings[j].error()) * roundings[j].gain();
            for (int at = 0; at < list.size; at++) {
                if (list.products[at] >= least) {
                    want(list.variables[at]);
                }
            }

            if (ascending) {
                Arrays.sort(wanted, 0, count);
            }
            candidates.clear();
            s.multiply(residuals.columns[j], x, wanted, 0, count, candidates.spare, 0);
            for (int k = 0; k < count; k++) {
                candidates.offer(wanted[k], candidates.spare[k], penalty.at(wanted[k], j));
            }
            return candidates;
        }

        private void want(int variable) {
            if (seen[variable] != turn) {
                seen[variable] = turn;
                wanted[count++] = variable;
            }
        }
    }
}
