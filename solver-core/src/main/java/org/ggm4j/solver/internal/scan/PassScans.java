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
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.kernel.Ordering;
import org.ggm4j.solver.internal.lasso.Candidates;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Blocks;
import org.ggm4j.solver.internal.run.Crew;
import org.ggm4j.solver.internal.run.Work;

/**
 * Scans an S that is not stored, and whose variables share strong factors, as real ones do. No bound then clears much, so a pass
 * multiplies the residuals with all of X and leaves each column a shortlist. Solvers work on those between passes.
 *
 * <p>The columns of X have unit length, so no gradient has moved further since a pass than its residual has. Passes only narrow the
 * search: every choice is made on exact products, so their rounding changes no result.
 */
final class PassScans extends Scans {
    /** A pass takes so many panels of residuals at a time, which bounds the memory of what it finds. */
    private static final int WAVE = 32;

    private static final String STAGE = "Scanning for edges";

    /** The length of a shortlist, beyond what a column's coefficients add. */
    private static final int LENGTH = 20;
    /** A residual that has moved no further has much the same largest gradients. */
    private static final double SLIGHT = 0.04;

    private static final int LONGEST_KEPT = 400;

    /** On the way down a grid, a gradient under this share of its penalty is not worth a place. */
    private static final double LOWEST_LISTED = 0.65;

    /** A pass that proves looks this share below the penalty, so that residuals which then move a little need no other. */
    private static final double ROOM = 0.04;

    private final ComputedCorrelations s;
    private final double[][] x;
    private final PackedColumns packed;
    private final double[][] residuals;
    /** The coefficients that gave each residual. */
    private final Support[] coefficients;

    private final Shortlist[] shortlists;

    /** The length of each residual's way so far. */
    private final double[] travelled;
    /** For each column, a bound on its gradients that are neither listed nor in its support. */
    private final double[] unlisted;
    /** How far each residual has moved since its list was made, and how many of its largest gradients that list was sure to hold. */
    private final double[] ages;

    private final int[] asked;

    /** The pairs that came near this penalty in the last passes over pairs, under both of their variables. */
    private final Shortlist[] nearPairs;

    /** The columns whose pairs have all been looked at. */
    private final boolean[] paired;

    private double pairLambda = Double.NaN;
    /** How far each residual has moved since its pairs were looked at. */
    private final double[] drifts;

    PassScans(ComputedCorrelations s) {
        super(s);
        this.s = s;
        x = s.columns();

        packed = new PackedColumns(x);
        residuals = x.clone();
        coefficients = Support.empty(x.length);
        shortlists = new Shortlist[x.length];
        Arrays.setAll(shortlists, j -> new Shortlist(0));
        travelled = new double[x.length];
        unlisted = new double[x.length];
        Arrays.fill(unlisted, Double.POSITIVE_INFINITY);
        ages = unlisted.clone();
        asked = new int[x.length];
        paired = new boolean[x.length];
        nearPairs = new Shortlist[x.length];
        Arrays.setAll(nearPairs, j -> new Shortlist(0));
        drifts = new double[x.length];
    }

    @Override
    public boolean hasBlindSpots() {
        return true;
    }

    @Override
    public void mirrored(int j, int[] partners, int from, int to, Support[] b, double[] out) {
        s.multiply(x[j], residuals, partners, from, to, out, 0);
    }

    private double gradient(int i, int j) {
        return Kernels.dot(x[i], residuals[j], x[i].length);
    }

    @Override
    public void glance(Support[] b, Penalty penalty, Work work, Supplier<Reviser> revisers) {
        follow(b, work);
        IntFunction<Reader> readers = work.perWorker(() -> new Reader(penalty, revisers.get()));
        forEach(
                IntStream.range(0, x.length).toArray(),
                work,
                (j, worker) -> readers.apply(worker).revise(j, b[j]));
    }

    @Override
    public void scanWorst(IntPredicate wanted, Support[] b, Penalty penalty, int count, Work work, Findings findings) {
        follow(b, work);
        IntFunction<Reader> readers = work.perWorker(() -> new Reader(penalty, once(findings)));
        IntUnaryOperator counts = j -> count == ALL || !penalty.ranksByGradient()
                ? ALL
                : Math.max(count, LENGTH) + penalty.exceptions(j).length + (count > 1 ? b[j].size : 0);
        Blocks waves = new Blocks(x.length, Math.max(WAVE, work.slots()) * PackedColumns.WIDTH);
        for (int wave = 0; wave < waves.count(); wave++) {
            int[] columns = IntStream.range(waves.start(wave), waves.end(wave))
                    .filter(wanted)
                    .toArray();
            pass(
                    Arrays.stream(columns)
                            .filter(j -> unlisted[j] > penalty.floor(j)
                                    && !(ages[j] <= (count > 1 && count < ALL ? SLIGHT : 0)
                                            && asked[j]
                                                    >= Math.min(counts.applyAsInt(j), count == ALL ? ALL : count + 1)))
                            .toArray(),
                    j -> counts.applyAsInt(j) == ALL ? penalty.floor(j) : 0,
                    counts,
                    work);
            forEach(columns, work, (j, worker) -> {
                readers.apply(worker).revise(j, b[j]);
                forgetIfLong(j);
            });
        }
    }

    private void forgetIfLong(int j) {
        if (shortlists[j].size > LONGEST_KEPT) {
            shortlists[j] = new Shortlist(0);
            unlisted[j] = Double.POSITIVE_INFINITY;
            ages[j] = Double.POSITIVE_INFINITY;
        }
    }

    /** Revises each column on its shortlist, and passes again over those that may then have a violator outside it. */
    @Override
    public void scan(Support[] b, Penalty penalty, int count, Work work, Supplier<Reviser> revisers) {
        follow(b, work);
        IntFunction<Reader> readers = work.perWorker(() -> new Reader(penalty, revisers.get()));
        for (int[] open = IntStream.range(0, x.length).toArray(); open.length > 0; ) {
            forEach(open, work, (j, worker) -> readers.apply(worker).revise(j, b[j]));
            // A reviser that is content with the largest gradients would be with the others too.
            open = Arrays.stream(open)
                    .filter(j -> unlisted[j] > penalty.floor(j) && (ages[j] > 0 || asked[j] < count))
                    .toArray();
            pass(
                    open,
                    j -> (penalty.ranksByGradient() ? 0.5 : 1) * penalty.floor(j),
                    j -> penalty.ranksByGradient() ? count + penalty.exceptions(j).length : ALL,
                    work);
        }
    }

    @Override
    public void renew(Support[] b, Penalty penalty, boolean last, Work work) {
        follow(b, work);
        pass(
                IntStream.range(0, x.length)
                        .filter(j -> last
                                ? ages[j] > 0 || asked[j] < LENGTH
                                : ages[j] > 0 && unlisted[j] > 0.85 * penalty.floor(j))
                        .toArray(),
                j -> last ? 0 : LOWEST_LISTED * penalty.floor(j),
                j -> LENGTH + b[j].size / (last ? 1 : 2) + penalty.exceptions(j).length,
                work);
    }

    @Override
    public boolean renewPairs(Support[] b, Penalty penalty, Work work) {
        follow(b, work);
        double lambda =
                IntStream.range(0, x.length).mapToDouble(penalty::floor).min().orElseThrow();
        if (lambda != pairLambda) {
            pairLambda = lambda;
            Arrays.fill(paired, false);
            Arrays.fill(drifts, 0);
            Arrays.setAll(nearPairs, j -> new Shortlist(0));
        }
        // A violating pair has a gradient above λ. So it is on a shortlist, or in a column whose list ends above λ.
        boolean[] moved = new boolean[x.length];
        boolean needed = IntStream.range(0, x.length).anyMatch(j -> unlisted[j] > lambda);
        IntStream.range(0, x.length)
                .forEach(j -> moved[j] = needed && ((unlisted[j] > lambda && !paired[j]) || drifts[j] > ROOM * lambda));
        int[] order = IntStream.concat(
                        IntStream.range(0, x.length).filter(j -> moved[j]),
                        IntStream.range(0, x.length).filter(j -> !moved[j]))
                .toArray();
        int count = (int) IntStream.range(0, x.length).filter(j -> moved[j]).count();
        if (count == 0 || lambda == Double.POSITIVE_INFINITY) {
            return false;
        }
        for (int j = 0; j < x.length; j++) {
            nearPairs[j].removeIf(moved[j] ? i -> true : i -> moved[i]);
            drifts[j] = moved[j] ? 0 : drifts[j];
            paired[j] |= moved[j];
        }
        for (int[] pairs : passOverPairs(order, count, Math.sqrt(2) * (1 - ROOM) * lambda, work)) {
            for (int at = 0; at < pairs.length; at++) {
                nearPairs[pairs[at]].add(pairs[at ^ 1]);
            }
        }
        return true;
    }

    /** Returns, by strip, the pairs over the floor that have one of the first {@code count} variables of the order. */
    private int[][] passOverPairs(int[] order, int count, double floor, Work work) {
        double longest = Math.sqrt(Arrays.stream(residuals)
                .mapToDouble(own -> Kernels.dot(own, own, own.length))
                .reduce(1, Math::max));
        int[][] found = new int[new Blocks(count, PackedColumns.WIDTH).count()][];
        work.map(
                STAGE,
                new PairStrip.Factors(packedInOrder(x, order), packedInOrder(residuals, order)),
                IntStream.range(0, found.length)
                        .mapToObj(block -> new PairStrip(block, floor, longest))
                        .toList(),
                (pairs, block) -> found[block] = pairs);
        work.forEach(found.length, (block, worker) -> {
            int[] pairs = found[block];
            int kept = 0;
            for (int at = 0; at < pairs.length; at += 2) {
                int j = order[pairs[at]];
                int i = order[pairs[at + 1]];
                if (pairs[at] < count && Math.pow(gradient(i, j), 2) + Math.pow(gradient(j, i), 2) > floor * floor) {
                    pairs[kept++] = j;
                    pairs[kept++] = i;
                }
            }
            found[block] = Arrays.copyOf(pairs, kept);
        });
        return found;
    }

    private static PackedColumns packedInOrder(double[][] columns, int[] order) {
        return new PackedColumns(Arrays.stream(order).mapToObj(j -> columns[j]).toArray(double[][]::new));
    }

    /** Gives each of some columns a new shortlist: so many of its largest gradients above a floor. */
    private void pass(int[] columns, IntToDoubleFunction floors, IntUnaryOperator counts, Work work) {
        int[] open = Arrays.stream(columns)
                .filter(j -> floors.applyAsDouble(j) < Double.POSITIVE_INFINITY)
                .toArray();
        Blocks blocks =
                new Blocks(open.length, Math.min(PackedColumns.WIDTH, Math.max(32, open.length / work.slots() / 2)));
        Shortlisting[] strips = new Shortlisting[blocks.count()];
        work.forEach(strips.length, (block, worker) -> {
            int[] own = Arrays.copyOfRange(open, blocks.start(block), blocks.end(block));
            strips[block] = new Shortlisting(
                    PackedColumns.flat(
                            Arrays.stream(own).mapToObj(j -> residuals[j]).toArray(double[][]::new)),
                    Arrays.stream(own).mapToDouble(floors).toArray(),
                    // The column itself and its support take places too.
                    Arrays.stream(own)
                            .map(j -> (int) Math.min(ALL, 1L + coefficients[j].size + counts.applyAsInt(j)))
                            .toArray());
        });
        int[][] found = new int[x.length][];
        if (strips.length > 0) {
            work.map(
                    STAGE,
                    packed,
                    List.of(strips),
                    (lists, block) -> IntStream.range(0, lists.length)
                            .forEach(at -> found[open[blocks.start(block) + at]] = lists[at]));
        }
        forEach(open, work, (j, worker) -> keep(j, found[j], floors.applyAsDouble(j), counts.applyAsInt(j)));
    }

    private void keep(int j, int[] found, double floor, int count) {
        int others = 0;
        for (int i : found) {
            found[others] = i;
            others += i == j || coefficients[j].contains(i) ? 0 : 1;
        }
        double[] gradients = new double[others];
        s.multiply(residuals[j], x, found, 0, others, gradients, 0);
        double[] weakness = new double[others];
        for (int at = 0; at < others; at++) {
            weakness[at] = Math.abs(gradients[at]) > floor ? -Math.abs(gradients[at]) : Double.NaN;
        }
        int[] order = Ordering.ascending(weakness, () -> {});
        shortlists[j] = new Shortlist(Math.min(count, order.length));
        for (int at = 0; at < Math.min(count, order.length); at++) {
            shortlists[j].add(found[order[at]], gradients[order[at]], travelled[j]);
        }
        unlisted[j] = order.length < count ? floor : -weakness[order[count - 1]];
        ages[j] = 0;
        asked[j] = Math.min(count, order.length);
    }

    private void follow(Support[] b, Work work) {
        forEach(IntStream.range(0, x.length).toArray(), work, (j, worker) -> follow(j, b[j]));
    }

    /** Brings a residual up to date. A variable that has left the support was in no list, so it joins one. */
    private void follow(int j, Support b) {
        Support old = coefficients[j];
        if (Arrays.equals(old.indices, 0, old.size, b.indices, 0, b.size)
                && Arrays.equals(old.values, 0, old.size, b.values, 0, b.size)) {
            return;
        }
        double[] residual = new double[x[j].length];
        Correlations.formResidual(x, j, b, residual);
        double squares = 0;
        for (int i = 0; i < residual.length; i++) {
            squares += (residual[i] - residuals[j][i]) * (residual[i] - residuals[j][i]);
        }
        for (int k = 0; k < old.size; k++) {
            if (!b.contains(old.indices[k])) {
                shortlists[j].add(old.indices[k]);
            }
        }
        residuals[j] = residual;
        coefficients[j] = b.copy();
        travelled[j] += Math.sqrt(squares);
        unlisted[j] += Math.sqrt(squares);
        drifts[j] += Math.sqrt(squares);
        ages[j] += Math.sqrt(squares);
    }

    private static void forEach(int[] columns, Work work, Crew.Task task) {
        work.forEachOf(columns.length, 64, (at, worker) -> task.run(columns[at], worker));
    }

    /** Takes the exact gradients of what is listed, on one thread. */
    private final class Reader {
        private final Penalty penalty;
        private final Reviser reviser;
        private final Candidates candidates = new Candidates(x.length);
        private final int[] seen = new int[x.length];

        /** The listed variables whose gradients have to be taken again, with their places in the list. */
        private final int[] stale = new int[x.length];

        private final int[] places = new int[x.length];
        private final double[] fresh = new double[x.length];
        private int turn;

        Reader(Penalty penalty, Reviser reviser) {
            this.penalty = penalty;
            this.reviser = reviser;
        }

        void revise(int j, Support b) {
            while (reviser.revise(j, read(j, b))) {
                follow(j, b);
            }
        }

        private Candidates read(int j, Support b) {
            candidates.clear();
            seen[j] = ++turn;
            for (int k = 0; k < b.size; k++) {
                seen[b.indices[k]] = turn;
            }
            for (int i : penalty.exceptions(j)) {
                if (seen[i] != turn) {
                    seen[i] = turn;
                    candidates.offer(i, gradient(i, j), penalty.at(i, j));
                }
            }
            offer(j, shortlists[j]);
            offer(j, nearPairs[j]);
            return candidates;
        }

        private void offer(int j, Shortlist list) {
            double now = travelled[j];
            double floor = penalty.floor(j);
            int count = 0;
            for (int at = 0; at < list.size; at++) {
                int i = list.variables[at];
                if (list.bound(at, now) > floor && seen[i] != turn) {
                    seen[i] = turn;
                    if (list.marks[at] == now) {
                        candidates.offer(i, list.gradients[at], penalty.at(i, j));
                    } else {
                        places[count] = at;
                        stale[count++] = i;
                    }
                }
            }
            s.multiply(residuals[j], x, stale, 0, count, fresh, 0);
            for (int k = 0; k < count; k++) {
                list.gradients[places[k]] = fresh[k];
                list.marks[places[k]] = now;
                candidates.offer(stale[k], fresh[k], penalty.at(stale[k], j));
            }
        }
    }
}
