package org.ggm4j.solver.internal.precision;

import org.ggm4j.solver.internal.run.Crew;

/** Consecutive columns that are solved on several threads at once, and committed in the order of their turns. */
final class Batch {
    static final int LARGEST = 64;

    final int start;
    final int end;

    /** The columns in the order of their turns. */
    final int[] order;

    private final int[] turns;
    private volatile int committed;
    private volatile boolean abandoned;

    /**
     * Alternates between the two halves. Neighbouring columns are the likeliest to be joined, so this spares them waiting for
     * each other and yet carries each update straight on to the next.
     */
    Batch(int start, int end) {
        this.start = start;
        this.end = end;
        order = new int[end - start];
        turns = new int[end - start];
        int half = (end - start + 1) / 2;
        int turn = 0;
        for (int phase = 0; phase < half; phase++) {
            for (int j = start + phase; j < end; j += half) {
                turns[j - start] = turn;
                order[turn++] = j;
            }
        }
    }

    /** Returns a variable's turn, or a number above all turns if it is not in the batch. */
    int turnOf(int variable) {
        return variable >= start && variable < end ? turns[variable - start] : LARGEST;
    }

    /** Returns a task that runs a turn and then counts it as committed. If it fails, the turns that wait for it end too. */
    Crew.Task committing(Crew.Task task) {
        return (turn, worker) -> {
            try {
                task.run(turn, worker);
                committed = turn + 1;
            } catch (Abandoned e) {
                // The column that failed first reports for all.
                return;
            } catch (RuntimeException | Error e) {
                abandoned = true;
                throw e;
            }
        };
    }

    /** Waits until the first {@code count} turns are committed. */
    void await(int count) {
        for (int waits = 0; committed < count; waits++) {
            if (abandoned) {
                throw new Abandoned();
            }
            Crew.pause(waits);
        }
    }

    /** Ends a column whose predecessor will never commit. */
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
