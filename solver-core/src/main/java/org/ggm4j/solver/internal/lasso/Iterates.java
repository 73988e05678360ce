package org.ggm4j.solver.internal.lasso;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.runtime.Stopwatch;
import org.jspecify.annotations.Nullable;

/**
 * Copies of a fit's iterates, for its trace. A fit may solve its parts one after another, as components or columns. The
 * iterate with a number then has each part as it was after so many of its own steps, and the share of the time that those took.
 */
public final class Iterates {
    /** Records nothing. */
    public static final Iterates NONE = new Iterates(null);

    /** Some columns of the solution, by their number. */
    private record Piece(int iteration, long nanos, Map<Integer, Support> columns) {}

    private final @Nullable Stopwatch stopwatch;
    private final List<Part> parts = new ArrayList<>();
    private @Nullable UnaryOperator<Support[]> completion;

    public Iterates(@Nullable Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
    }

    /** What one thread solves. */
    public final class Part {
        private final List<Piece> pieces = new ArrayList<>();
        private long start = stopwatch == null ? 0 : System.nanoTime();

        /** Takes copies of the part's columns, off the clock. */
        public void record(int iteration, Supplier<Map<Integer, Support>> columns) {
            if (stopwatch != null) {
                long now = System.nanoTime();
                pieces.add(new Piece(iteration, now - start, stopwatch.time(Stopwatch.Phase.TRACING, columns)));
                start += System.nanoTime() - now;
            }
        }

        /** The same for the columns of B in [from, to). */
        public void record(int iteration, Support[] b, int from, int to) {
            if (stopwatch != null) {
                record(
                        iteration,
                        () -> IntStream.range(from, to).boxed().collect(Collectors.toMap(j -> j, j -> b[j].copy())));
            }
        }

        private Optional<Piece> after(int iteration) {
            return pieces.stream()
                    .filter(piece -> piece.iteration() <= iteration)
                    .reduce((first, second) -> second);
        }
    }

    public Part begin() {
        Part part = new Part();
        if (stopwatch != null) {
            synchronized (this) {
                parts.add(part);
            }
        }
        return part;
    }

    /** Says how the whole solution follows from the columns that are recorded. */
    public void completeBy(UnaryOperator<Support[]> rule) {
        if (stopwatch != null) {
            completion = rule;
        }
    }

    /** Returns the numbers of the steps, ascending. */
    public int[] iterations() {
        return parts.stream()
                .flatMap(part -> part.pieces.stream())
                .mapToInt(Piece::iteration)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the share of the parts' time that so many steps took. */
    public double share(int iteration) {
        return (double) nanos(iteration) / (double) Math.max(1, nanos(Integer.MAX_VALUE));
    }

    private long nanos(int iteration) {
        return parts.stream()
                .flatMap(part -> part.after(iteration).stream())
                .mapToLong(Piece::nanos)
                .sum();
    }

    /** Returns an iterate. A column that no part has had by then keeps only the final solution's diagonal. */
    public SparseMatrix after(int iteration, SparseMatrix solution) {
        Support[] columns = Support.empty(solution.size());
        IntStream.range(0, columns.length)
                .filter(j -> solution.get(j, j) != 0)
                .forEach(j -> columns[j].add(j, solution.get(j, j)));
        parts.forEach(part ->
                part.after(iteration).ifPresent(piece -> piece.columns().forEach((j, column) -> columns[j] = column)));
        return Support.matrixOf(completion == null ? columns : completion.apply(columns));
    }
}
