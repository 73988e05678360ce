package org.ggm4j.solver.internal.glasso.latent;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InvalidInputException;
import org.ggm4j.LatentFit;
import org.ggm4j.LatentGraphicalLasso;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.glasso.PrecisionPath;
import org.ggm4j.solver.internal.lasso.Continuation;
import org.ggm4j.solver.internal.lasso.Matching;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.linalg.Eigenvalues;
import org.ggm4j.solver.internal.linalg.Elimination;
import org.ggm4j.solver.internal.linalg.Kernels;
import org.ggm4j.solver.internal.linalg.Lanczos;
import org.ggm4j.solver.internal.linalg.Tiles;
import org.ggm4j.solver.internal.method.FitSummary;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/**
 * Solves the latent-variable graphical lasso by turns: the best L for T, and then the graphical lasso on S with those factors
 * held fixed. Each turn takes a few leading eigenvectors. Whole turns overshoot, so what the factors explain, UU', moves by half steps with
 * Anderson's acceleration.
 */
public final class LatentPath implements Continuation<LatentFit> {
    private static final int MOST_TURNS = 1000; // A guard: Newton steps finish long before.
    private static final int MOST_IDLE_TURNS = 30; // A few times what Anderson remembers.

    /** Turns that have not converged by now are crawling. */
    private static final int MOST_PLAIN_TURNS = 40;
    /** μ follows the fit until it changes by less than this factor, which is also its margin. */
    private static final double SETTLED = 1.05;

    private static final int MOST_ADAPTIVE_TURNS = 15;

    /** A sketch stops at this share of λ. The weak edges of a looser one often depend on the order of the columns. Small problems are quick enough without. */
    private static final double ROUGH = 0.003;

    private static final int SMALLEST_SKETCHED = 150;

    private final LatentGraphicalLasso estimator;
    private final Sample sample;
    private final double[][] s;
    private final Work work;
    private SparseMatrix precision;

    private @Nullable Acceleration acceleration;

    /** The estimator must have a rank or a μ. */
    public LatentPath(LatentGraphicalLasso estimator, Sample sample, Work work) {
        this.estimator = estimator;
        this.sample = sample;
        this.work = work;
        s = sample.correlations().toDense(work);
        precision = identity(s.length);
    }

    public static SparseMatrix identity(int size) {
        return SparseMatrix.ofColumns(
                IntStream.rangeClosed(0, size).toArray(),
                IntStream.range(0, size).toArray(),
                DoubleStream.generate(() -> 1).limit(size).toArray());
    }

    @Override
    public Penalty unitPenalty() {
        return Penalty.of(1, estimator.penalties(), s.length);
    }

    @Override
    public LatentFit fit(double lambda) {
        return solve(lambda, estimator.tolerance(), true);
    }

    @Override
    public Optional<LatentFit> sketch(double lambda) {
        return lambda == 0 || s.length < SMALLEST_SKETCHED
                ? Optional.empty()
                : Optional.of(solve(lambda, Math.max(estimator.tolerance(), ROUGH * lambda), false));
    }

    @Override
    public void startFrom(LatentFit earlier) {
        precision = new Matching(earlier.graph().names(), sample.names()).renumbered(earlier.precision(), 1);
    }

    private LatentFit solve(double lambda, double tolerance, boolean proved) {
        if (lambda == 0) {
            throw new InvalidInputException(
                    "hidden factors need a lambda above 0, or the edges would explain everything");
        }
        Penalty penalty = unitPenalty().times(lambda);
        int allowed = estimator.mu().isPresent() ? s.length : estimator.rank().orElseThrow();
        boolean exact = false;
        boolean adapting = estimator.mu().isEmpty();
        double mu = estimator.mu().orElse(0);
        double best = Double.POSITIVE_INFINITY;
        double[] explained = new double[triangle(s.length)];
        Acceleration acceleration = this.acceleration == null ? new Acceleration(explained.length) : this.acceleration;
        this.acceleration = acceleration;
        acceleration.reset();
        LatentNewton newton = new LatentNewton(s, penalty, work);
        for (int turn = 0, idle = 0; ; turn++) {
            double[][] inverse = precision.toDense();
            Elimination.invert(inverse, work).orElseThrow();
            if (adapting) {
                double least = SETTLED * Math.max(lambda, excessEigenvalue(inverse, allowed));
                adapting = turn < MOST_ADAPTIVE_TURNS && Math.abs(Math.log(least / mu)) > Math.log(SETTLED) / 2;
                mu = least;
                acceleration.reset();
            }
            Factors factors = new Factors(precision, s, mu, s.length, exact, work);
            double[][] gaps = LatentCertificate.gaps(inverse, factors, s);
            double violation = LatentCertificate.violation(precision, gaps, penalty);
            // No factor has been missed if D + μI is semidefinite.
            if (proved
                    && !exact
                    && violation <= 0.9 * tolerance
                    && !Eigenvalues.exceed(gaps, -mu - 0.01 * tolerance, work)) {
                exact = true;
                continue;
            }
            double[] move = move(factors, explained, turn == 0 ? 1 : 0.5);
            idle = violation < best ? 0 : idle + 1;
            best = Math.min(best, violation);
            if (factors.rank() > allowed && violation < Math.max(0.01 * lambda, tolerance)) {
                mu *= SETTLED;
                acceleration.reset();
                best = Double.POSITIVE_INFINITY;
            } else if (violation <= 0.9 * tolerance
                    || idle > MOST_IDLE_TURNS
                    || turn >= Math.min(MOST_TURNS, estimator.maxIterations())) {

                return result(estimator.atLambda(lambda).withMu(mu), factors, penalty, turn, violation);
            }
            work.report("Fitting", Math.log(violation) / Math.log(estimator.tolerance()));
            Optional<SparseMatrix> stepped =
                    turn < MOST_PLAIN_TURNS ? Optional.empty() : newton.step(precision, gaps, mu, violation);
            if (stepped.isPresent()) {
                precision = stepped.get();
                idle = newton.hasGained() ? 0 : idle;
                continue;
            }
            acceleration.advance(explained, move);
            if (turn == 0) {
                acceleration.reset();
            }
            precision = sparsePart(explained, lambda, violation, tolerance);
        }
    }

    /** Returns where a column of a triangle starts. */
    private static int triangle(int j) {
        return j * (j + 1) / 2;
    }

    /** Returns a share of the way from what was explained to what these factors explain. */
    private double[] move(Factors factors, double[] explained, double share) {
        double[] move = new double[explained.length];
        double[] column = new double[s.length];
        for (int j = 0; j < s.length; j++) {
            Arrays.fill(column, 0, j + 1, 0);
            Factors.addOuter(share, factors.loadings, j, column, j + 1);
            System.arraycopy(column, 0, move, triangle(j), j + 1);
        }
        Kernels.addScaled(-share, explained, 0, move, move.length);
        return move;
    }

    /** Returns the graphical lasso of what the factors leave, as accurately as this violation calls for. */
    private SparseMatrix sparsePart(double[] explained, double lambda, double violation, double tolerance) {
        GraphicalLasso lasso = GraphicalLasso.create()
                .withStandardised(false)
                .withPenalties(estimator.penalties())
                .withTolerance(Math.max(Math.max(1e-13, 0.1 * tolerance), Math.min(1e-4, 0.01 * violation)));
        double[][] rest = new double[s.length][];
        for (int j = 0; j < s.length; j++) {
            rest[j] = s[j].clone();
            Kernels.addScaled(-1, explained, triangle(j), rest[j], j + 1);
        }
        PrecisionPath path = new PrecisionPath(lasso, Factors.sampleOf(rest, sample), false, work.quiet());
        return path.fit(lambda).precision();
    }

    /** L has as many factors as S - T⁻¹ has eigenvalues above μ. Returns the largest one that is not to be a factor. */
    private double excessEigenvalue(double[][] inverse, int rank) {
        int size = s.length;
        double[][] excess = new double[size][];
        for (int j = 0; j < size; j++) {
            excess[j] = s[j].clone();
            Kernels.addScaled(-1, inverse[j], 0, excess[j], size);
        }
        return Lanczos.leading(x -> Lanczos.times(excess, x), size, rank + 1, Double.NEGATIVE_INFINITY, 1e-3, work)
                .orElseGet(() -> Lanczos.whole(Tiles.pack(excess, 0, size, 0, size), work))
                .values()[rank];
    }

    private LatentFit result(
            LatentGraphicalLasso settings, Factors factors, Penalty penalty, int turns, double violation) {
        FitSummary summary = FitSummary.of(settings, turns, violation, sample.without("hidden-factor"), work);
        double price = LatentCertificate.price(
                precision, factors, penalty, settings.mu().orElseThrow());
        return new LatentModel(summary, sample.names(), precision, factors, price, work);
    }
}
