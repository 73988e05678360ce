package org.ggm4j;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.internal.Checks;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.PairwiseSums;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.internal.RowSample;
import org.ggm4j.internal.SavedState;
import org.ggm4j.internal.Steps;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a stream of rows to their covariance, in memory that does not grow with n.
 *
 * <p>NaN marks a gap. Each pair's correlation then comes from the rows that have both, and the accumulator takes 32p² bytes more for as long as it holds such a row.
 *
 * <p>Rows are shifted by the first one, centred in blocks, and the blocks are joined by M = M<sub>a</sub> + M<sub>b</sub>
 * + δδ' n<sub>a</sub>n<sub>b</sub>/n, where δ is the difference of their means, so a large mean costs no accuracy. It is
 * mutable and not thread-safe: give each thread its own and {@link #merge} them.
 */
public final class CovarianceAccumulator {
    private static final int BLOCK = 128;
    /** A sum of squares that is this share of its peak has about three digits left. */
    private static final double LEAST_LEFT = 1e-12;
    /** The rows and columns that a backend is given at once. */
    private static final int TILE = 512;

    private final int size;
    private final double[] origin;
    /** Relative to the origin. */
    private final double[] mean;
    /** The lower triangle of the centred sums of products. */
    private final double[][] products;

    private final double[][] pending;
    private final RowSample sample;
    private final @Nullable Backend backend;
    private int pendingCount;
    private long foldedCount;
    /** The sums of the folded rows' weights and of their squares. */
    private double weight;

    private double squaredWeight;
    /** Each variable's largest sum of squares before a removal, which sets its rounding. Null while all rows count alike. */
    private double @Nullable [] peaks;

    /** The rows with gaps, while there are any. */
    private @Nullable PairwiseSums incomplete;

    private final Steps steps;

    private CovarianceAccumulator(int size, @Nullable Backend backend) {
        steps = new Steps(Math.max(0, size));
        this.size = Checks.atLeast("the number of variables", size, 1);
        this.backend = backend;
        origin = new double[size];
        mean = new double[size];
        products = new double[size][];
        Arrays.setAll(products, j -> new double[j + 1]);
        pending = new double[backend == null ? BLOCK : TILE][size];
        sample = new RowSample(size);
    }

    /** Returns an empty accumulator for rows of p values. */
    public static CovarianceAccumulator of(int p) {
        return new CovarianceAccumulator(p, null);
    }

    /** As {@link #of(int)}, with the products on a backend. {@code Solver.accumulator} uses one where that is faster. */
    public static CovarianceAccumulator of(int p, Backend backend) {
        return new CovarianceAccumulator(p, Objects.requireNonNull(backend));
    }

    /** Adds a row, which is not modified and may be reused. A rejected row leaves the accumulator as it was. */
    public void add(double[] row) {
        if (hasGaps(row)) {
            update(row, 1);
            return;
        }
        steps.see(row);
        if (foldedCount + pendingCount == 0) {
            System.arraycopy(row, 0, origin, 0, size);
        }
        double[] shifted = pending[pendingCount];
        for (int j = 0; j < size; j++) {
            shifted[j] = row[j] - origin[j];
        }
        if (peaks == null) {
            sample.offer(row);
        }
        if (++pendingCount == pending.length) {
            fold();
        }
    }

    /** Refuses a row of another length, or with an infinite value. */
    private boolean hasGaps(double[] row) {
        Checks.rowLength(row, count(), size);
        boolean gaps = false;
        for (int j = 0; j < size; j++) {
            if (Double.isInfinite(row[j])) {
                throw Checks.notFinite(row[j], count(), j);
            }
            gaps |= Double.isNaN(row[j]);
        }
        return gaps;
    }

    /** Adds a row with a positive weight. The n of a fit is then (Σw)²/Σw², as for sampling weights. */
    public void add(double[] row, double weight) {
        update(row, positive(weight));
    }

    /** Takes out a row that was added, as when a window moves on. A value 10ᵏ times the usual size leaves 2k fewer digits behind. If too few are left, {@link #toData()} and {@link #covariance()} throw, and the window's rows have to be added to a new accumulator. */
    public void remove(double[] row) {
        remove(row, 1);
    }

    /** Takes out a row that now has this weight: the one it was added with, times all that was {@link #forget forgotten} since. */
    public void remove(double[] row, double weight) {
        update(row, -positive(weight));
    }

    /** Lowers the weights of all rows so far by a share from 0 to below 1. With 0.01 before each new row, about 200 rows count. */
    public void forget(double rate) {
        if (!(rate >= 0 && rate < 1)) {
            throw new InvalidInputException("the rate of forgetting must be from 0 to below 1, not " + rate);
        }
        double[] largest = becomeWeighted();
        for (int j = 0; j < size; j++) {
            largest[j] *= 1 - rate;
            for (int i = 0; i <= j; i++) {
                products[j][i] *= 1 - rate;
            }
        }
        if (incomplete != null) {
            incomplete.scale(1 - rate);
        }
        weight *= 1 - rate;
        squaredWeight *= (1 - rate) * (1 - rate);
    }

    private static double positive(double weight) {
        if (!(weight > 1e-100 && weight < 1e100)) {
            throw new InvalidInputException("a row's weight must be positive and finite, not " + weight);
        }
        return weight;
    }

    /** The sampled rows no longer stand for the whole, so they go. */
    private double[] becomeWeighted() {
        fold();
        sample.clear();
        peaks = peaks == null ? new double[size] : peaks;
        return peaks;
    }

    private void update(double[] row, double signed) {
        boolean gaps = hasGaps(row);
        long complete = foldedCount + pendingCount;
        if (signed < 0
                && (gaps
                        ? incomplete == null
                        : complete == 0 || (complete > 1 && weight + pendingCount + signed <= 0))) {
            throw new InvalidInputException("cannot remove more than was added");
        }
        double[] largest = becomeWeighted();
        if (signed > 0) {
            steps.see(row);
        }
        if (gaps) {
            PairwiseSums sums = Objects.requireNonNullElseGet(incomplete, () -> new PairwiseSums(size));
            Arrays.setAll(largest, j -> Math.max(largest[j], sums.spread(j, j)));
            sums.add(row, signed);
            incomplete = sums.count() == 0 ? null : sums;
            return;
        }
        if (complete == 0) {
            System.arraycopy(row, 0, origin, 0, size);
        }
        if (complete == 1 && signed < 0) {
            Arrays.stream(products).forEach(sums -> Arrays.fill(sums, 0));
            Arrays.fill(mean, 0);
            Arrays.fill(largest, 0);
            foldedCount = 0;
            weight = 0;
            squaredWeight = 0;
            return;
        }
        double[] shifted = new double[size];
        for (int j = 0; j < size; j++) {
            shifted[j] = row[j] - origin[j];
            largest[j] = Math.max(largest[j], products[j][j]);
        }
        join(shifted, signed < 0 ? -1 : 1, signed, signed * Math.abs(signed));
    }

    /** Adds all the rows that another accumulator has seen. That one keeps them too. */
    public void merge(CovarianceAccumulator other) {
        if (other.size != size) {
            throw new InvalidInputException("cannot merge " + other.size + " variables into " + size);
        }
        fold();
        other.fold();
        if (other.incomplete != null) {
            becomeWeighted();
            PairwiseSums both = new PairwiseSums(size);
            Stream.of(incomplete, other.incomplete).filter(Objects::nonNull).forEach(both::merge);
            incomplete = both;
        }
        if (other.foldedCount == 0) {
            return;
        }
        if (foldedCount == 0) {
            System.arraycopy(other.origin, 0, origin, 0, size);
        }
        double[] otherMean = new double[size];
        for (int j = 0; j < size; j++) {
            otherMean[j] = (other.origin[j] - origin[j]) + other.mean[j];
            for (int i = 0; i <= j; i++) {
                products[j][i] += other.products[j][i];
            }
        }
        join(otherMean, other.foldedCount, other.weight, other.squaredWeight);
        double[] theirs = other.peaks;
        if (theirs != null) {
            double[] own = becomeWeighted();
            Arrays.setAll(own, j -> Math.max(own[j], theirs[j]));
        } else if (peaks == null) {
            sample.merge(other.sample);
        }
    }

    /**
     * Writes the state, in about 4p² bytes and up to 4 MB of sampled rows. Every later release can {@link #restore} it, on any machine. The
     * stream is neither flushed nor closed.
     */
    public void save(OutputStream stream) throws IOException {
        fold();
        SavedState.Writer out = new SavedState.Writer(
                stream, SavedState.Kind.ACCUMULATOR, incomplete != null ? 3 : peaks == null ? 1 : 2);
        out.write(size);
        out.write(foldedCount);
        out.endSection();
        out.write(origin);
        out.write(mean);
        for (double[] sums : products) {
            out.write(sums);
        }
        sample.save(out);
        if (peaks != null) {
            out.write(new double[] {weight, squaredWeight});
            out.write(peaks);
        }
        if (incomplete != null) {
            incomplete.save(out);
        }
        out.endSection();
    }

    /**
     * Reads what {@link #save} wrote, and nothing beyond it. To go on with a backend, merge the result into an accumulator that has one.
     *
     * @throws InvalidInputException if the bytes are damaged, cut short or from a later format
     */
    public static CovarianceAccumulator restore(InputStream stream) throws IOException {
        SavedState.Reader in = new SavedState.Reader(stream, SavedState.Kind.ACCUMULATOR);
        long size = in.read();
        long count = in.read();
        in.endSection();
        CovarianceAccumulator restored = of((int) size);
        restored.foldedCount = count;
        in.read(restored.origin);
        in.read(restored.mean);
        for (double[] sums : restored.products) {
            in.read(sums);
        }
        restored.sample.restore(in, restored.size);
        double[] weights = in.version == 1 ? new double[] {(double) count, (double) count} : in.readNumbers(2);
        restored.weight = weights[0];
        restored.squaredWeight = weights[1];
        restored.peaks = in.version == 1 ? null : in.readNumbers(restored.size);
        if (in.version == 3) {
            restored.incomplete = new PairwiseSums(restored.size);
            restored.incomplete.restore(in);
        }
        in.endSection();
        return restored;
    }

    /** Returns the number of rows so far, less those that were removed. */
    public long count() {
        return foldedCount + pendingCount + (incomplete == null ? 0 : incomplete.count());
    }

    /** Returns the mean of each variable. */
    public double[] means() {
        foldTwoOrMore();
        double[] means = new double[size];
        PairwiseSums all = pairwise();
        Arrays.setAll(means, j -> all == null ? origin[j] + mean[j] : all.mean(j));
        // Rounding would leave a halted variable's mean a little off its value.
        Arrays.setAll(
                means,
                j -> Double.isNaN(steps.constant(j, count())) || varies(j, all)
                        ? means[j]
                        : steps.constant(j, count()));
        return means;
    }

    /** Returns the sums of all the rows, if some have gaps. */
    private @Nullable PairwiseSums pairwise() {
        if (incomplete == null) {
            return null;
        }
        PairwiseSums all = new PairwiseSums(size);
        if (foldedCount > 0) {
            all.add(
                    IntStream.range(0, size)
                            .mapToDouble(j -> origin[j] + mean[j])
                            .toArray(),
                    products,
                    foldedCount,
                    weight,
                    squaredWeight);
        }
        all.merge(incomplete);
        return all;
    }

    /** Returns the covariance matrix with divisor n, as the estimators define it. A variable that differs only by rounding has none. */
    public double[][] covariance() {
        foldTwoOrMore();
        return covariance(IntStream.range(0, size).toArray(), pairwise());
    }

    /** Returns the rows so far as data to fit, which is checked on a sample of them unless any had gaps or were weighted, removed or forgotten. With gaps it is {@link Data#withRepair() repaired} if need be. More can be added afterwards. */
    public Data toData() {
        return toData(IntStream.range(0, size).toArray());
    }

    /** As {@link #toData()}, for the variables with these indices. */
    public Data toData(int[] variables) {
        foldTwoOrMore();
        PairwiseSums all = pairwise();
        Moments moments = Moments.of(
                covariance(variables, all),
                peaks == null
                        ? foldedCount
                        : Math.max(
                                2,
                                Math.round(all == null ? weight * weight / squaredWeight : all.sharedRows(variables))));
        // Removing a row that was never added can leave an indefinite matrix.
        moments.checked().semidefinite = peaks == null;
        moments.checked().sample = peaks == null ? sample.of(variables) : null;
        moments.checked().means = RowFacts.pick(means(), variables);
        return all == null ? moments : moments.withRepair();
    }

    private double[][] covariance(int[] variables, @Nullable PairwiseSums all) {
        double[][] covariance = new double[variables.length][variables.length];
        int[] varying = IntStream.range(0, variables.length)
                .filter(at -> varies(variables[at], all))
                .toArray();
        double[] deviations = Arrays.stream(variables)
                .mapToDouble(j -> all == null ? 0 : Math.sqrt(all.variance(j)))
                .toArray();
        for (int k = 0; k < varying.length; k++) {
            int b = varying[k];
            for (int at = 0; at <= k; at++) {
                int a = varying[at];
                int high = Math.max(variables[a], variables[b]);
                int low = Math.min(variables[a], variables[b]);
                covariance[b][a] = all == null
                        ? products[high][low] / weight
                        : all.correlation(high, low) * (deviations[a] * deviations[b]);
                covariance[a][b] = covariance[b][a];
            }
        }
        return covariance;
    }

    private boolean varies(int j, @Nullable PairwiseSums all) {
        double squares = all == null ? products[j][j] : all.spread(j, j);
        if (peaks != null && Math.abs(squares) <= LEAST_LEFT * peaks[j]) {
            if (steps.isLostBeside(j, count(), peaks[j])) {
                throw new InvalidInputException(
                        "a huge value in column " + (j + 1)
                                + " has been removed, and its rounding has swamped the sums of the other rows. Add the rows that remain to a new accumulator, and give such a value as a gap");
            }
            return false;
        }
        double deviation = Math.sqrt(all == null ? squares / weight : all.variance(j));
        double middle = all == null ? origin[j] + mean[j] : all.mean(j);
        return !Checks.isConstant(middle - deviation, middle + deviation) || !Double.isFinite(deviation);
    }

    private void foldTwoOrMore() {
        Checks.shape(count(), size);
        fold();
    }

    private void fold() {
        if (pendingCount == 0) {
            return;
        }
        double[] blockMean = centrePending();
        if (backend == null) {
            addPending();
        } else {
            addPending(backend);
        }
        join(blockMean, pendingCount, pendingCount, pendingCount);
        pendingCount = 0;
    }

    /** Four rows go at a time, so that each sum is loaded and stored a quarter as often. */
    private void addPending() {
        for (int r = pendingCount; r % 4 != 0; r++) {
            Arrays.fill(pending[r], 0);
        }
        for (int j = 0; j < size; j++) {
            for (int r = 0; r < pendingCount; r += 4) {
                addProducts(products[j], j, pending[r], pending[r + 1], pending[r + 2], pending[r + 3]);
            }
        }
    }

    private void addPending(Backend library) {
        Matrix[] panels = new Matrix[(size + TILE - 1) / TILE];
        for (int right = 0; right < panels.length; right++) {
            panels[right] = pendingColumns(right * TILE, Math.min(TILE, size - right * TILE));
            for (int left = 0; left <= right; left++) {
                Matrix tile = Matrix.zeros(panels[left].columns(), panels[right].columns());
                if (left == right) {
                    library.gram(panels[left], tile);
                } else {
                    library.crossProduct(panels[left], panels[right], tile);
                }
                for (int j = 0; j < tile.columns(); j++) {
                    double[] sums = products[right * TILE + j];
                    for (int i = Math.min(tile.rows(), sums.length - left * TILE) - 1; i >= 0; i--) {
                        sums[left * TILE + i] += tile.values()[i + j * tile.rows()];
                    }
                }
            }
        }
    }

    private Matrix pendingColumns(int first, int count) {
        Matrix panel = Matrix.zeros(pendingCount, count);
        for (int j = 0; j < count; j++) {
            for (int r = 0; r < pendingCount; r++) {
                panel.values()[r + j * pendingCount] = pending[r][first + j];
            }
        }
        return panel;
    }

    private double[] centrePending() {
        double[] blockMean = new double[size];
        for (int r = 0; r < pendingCount; r++) {
            for (int j = 0; j < size; j++) {
                blockMean[j] += pending[r][j];
            }
        }
        for (int j = 0; j < size; j++) {
            blockMean[j] /= pendingCount;
        }
        for (int r = 0; r < pendingCount; r++) {
            for (int j = 0; j < size; j++) {
                pending[r][j] -= blockMean[j];
            }
        }
        return blockMean;
    }

    private static void addProducts(double[] sums, int j, double[] a, double[] b, double[] c, double[] d) {
        double aj = a[j];
        double bj = b[j];
        double cj = c[j];
        double dj = d[j];
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (aj * a[i] + bj * b[i]) + (cj * c[i] + dj * d[i]);
        }
    }

    private void join(double[] otherMean, long otherCount, double otherWeight, double otherSquares) {
        double share = otherWeight / (weight + otherWeight);
        double[] apart = new double[size];
        Arrays.setAll(apart, j -> otherMean[j] - mean[j]);
        for (int j = 0; j < size; j++) {
            double weighted = apart[j] * share * weight;
            double[] sums = products[j];
            for (int i = 0; i < sums.length; i++) {
                sums[i] += weighted * apart[i];
            }
            mean[j] += apart[j] * share;
        }
        foldedCount += otherCount;
        weight += otherWeight;
        squaredWeight += otherSquares;
    }
}
