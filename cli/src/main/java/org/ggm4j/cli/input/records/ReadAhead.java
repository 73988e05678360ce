package org.ggm4j.cli.input.records;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.Decision;
import org.jspecify.annotations.Nullable;

/**
 * Splits a long file into records on a second thread, while the first turns them into numbers. Notices and failures arrive with the
 * record that caused them, so nothing shows of the rows that were never asked for.
 */
final class ReadAhead implements Records, AutoCloseable {
    /** A file with fewer characters is read before a thread would pay. */
    private static final int ALONE = 1 << 21;

    private static final int BATCH_CHARACTERS = 1 << 16;
    private static final int BATCHES = 4;

    /** Opens records that give their notices to a consumer. */
    @FunctionalInterface
    interface Opener {
        Records open(Consumer<Warning> notices) throws IOException;
    }

    /** What one read gave. The last has no row. */
    private record Outcome(
            @Nullable Row row,
            List<Warning> notices,
            @Nullable Throwable failure) {}

    private final Records records;
    private final Consumer<Warning> notices;
    private final BlockingQueue<List<Outcome>> batches = new ArrayBlockingQueue<>(BATCHES);

    /** Only the second thread uses these. */
    private final List<Warning> held = new ArrayList<>();

    private Iterator<Outcome> batch = Collections.emptyIterator();
    private @Nullable Thread thread;
    private long characters;
    private boolean ended;

    ReadAhead(Opener opener, Consumer<Warning> notices) throws IOException {
        this.notices = notices;
        records = opener.open(this::note);
    }

    private void note(Warning notice) {
        if (thread == null) {
            notices.accept(notice);
        } else {
            held.add(notice);
        }
    }

    @Override
    public @Nullable Row read() throws IOException {
        if (characters < ALONE) {
            Row row = records.read();
            characters += weight(row);
            return row;
        }
        if (thread == null) {
            thread = new Thread(this::fill, "ggm-reader");
            thread.setDaemon(true);
            thread.start();
        }
        return ended ? null : take();
    }

    private static int weight(@Nullable Row row) {
        return row == null ? 0 : row.start(row.size) + row.size + 1;
    }

    private @Nullable Row take() throws IOException {
        try {
            batch = batch.hasNext() ? batch : batches.take().iterator();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the reading was interrupted");
        }
        Outcome next = batch.next();
        next.notices().forEach(notices);
        ended = next.row() == null;
        if (next.failure() instanceof IOException failure) {
            throw failure;
        }
        if (next.failure() instanceof RuntimeException failure) {
            throw failure;
        }
        if (next.failure() instanceof Error failure) {
            throw failure;
        }
        return next.row();
    }

    private void fill() {
        try {
            for (boolean more = true; more; ) {
                List<Outcome> outcomes = new ArrayList<>();
                for (int size = 0; more && size < BATCH_CHARACTERS; ) {
                    Outcome next = attempt();
                    outcomes.add(next);
                    more = next.row() != null;
                    size += weight(next.row());
                }
                batches.put(outcomes);
            }
        } catch (InterruptedException closed) {
            // No more rows are wanted.
        } catch (OutOfMemoryError full) {
            batches.clear();
            batches.add(List.of(new Outcome(null, List.of(), full)));
        }
    }

    private Outcome attempt() {
        try {
            Row row = records.read();
            return new Outcome(row == null ? null : row.copy(), List.copyOf(held), null);
        } catch (IOException | RuntimeException | Error failure) {
            return new Outcome(null, List.copyOf(held), failure);
        } finally {
            held.clear();
        }
    }

    @Override
    public List<Decision> decisions() {
        return records.decisions();
    }

    @Override
    public char delimiter() {
        return records.delimiter();
    }

    @Override
    public @Nullable Boolean hasHeader() {
        return records.hasHeader();
    }

    @Override
    public Optional<String> weight() {
        return records.weight();
    }

    @Override
    public void close() {
        if (thread != null) {
            thread.interrupt();
        }
    }
}
