package org.ggm4j.solver.internal.runtime;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.ggm4j.ProgressListener;
import org.ggm4j.TimeLimitException;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.Cluster;
import org.jspecify.annotations.Nullable;

/** One call of the solver: its threads, backend, deadline and listener. */
public final class Work {
    private final WorkerPool pool;
    private final BackendChoice backend;
    private final @Nullable ProgressListener listener;
    private final @Nullable Duration timeLimit;
    private final @Nullable Dispatch dispatch;
    private final Thread caller;
    private final long start;
    private final Stopwatch stopwatch;
    private final MemoryBudget.@Nullable Share share;

    public Work(
            WorkerPool pool,
            BackendChoice backend,
            @Nullable ProgressListener listener,
            @Nullable Duration timeLimit,
            @Nullable Cluster cluster) {
        this(
                pool,
                backend,
                listener,
                timeLimit,
                cluster == null ? null : new Dispatch(cluster),
                Thread.currentThread(),
                System.nanoTime(),
                null,
                Stopwatch.OFF);
    }

    private Work(
            WorkerPool pool,
            BackendChoice backend,
            @Nullable ProgressListener listener,
            @Nullable Duration timeLimit,
            @Nullable Dispatch dispatch,
            Thread caller,
            long start,
            MemoryBudget.@Nullable Share share,
            Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
        this.share = share;
        this.pool = pool;
        this.backend = backend;
        this.listener = listener;
        this.timeLimit = timeLimit;
        this.dispatch = dispatch;
        this.caller = caller;
        this.start = start;
    }

    /** Returns work on the current thread alone, for what a result computes after its call has ended. */
    public static Work alone(BackendChoice backend) {
        return new Work(new WorkerPool(1, Runnable::run), backend, null, null, null);
    }

    /** Returns the same call without its listener, for the steps of a stage that reports for itself. */
    public Work quiet() {
        return new Work(pool, backend, null, timeLimit, dispatch, caller, start, share, stopwatch);
    }

    /** Returns the same call on the current thread alone, for a step of a parallel loop that has loops of its own. */
    public Work serial() {
        return new Work(
                new WorkerPool(1, Runnable::run), backend, null, timeLimit, dispatch, caller, start, share, stopwatch);
    }

    Work within(MemoryBudget.Share given) {
        return new Work(pool, backend, listener, timeLimit, dispatch, caller, start, given, stopwatch);
    }

    /** Returns the same call with its phases timed. */
    public Work timed() {
        return new Work(pool, backend, listener, timeLimit, dispatch, caller, start, share, new Stopwatch(caller));
    }

    public Stopwatch stopwatch() {
        return stopwatch;
    }

    /** As {@link Memory#require}, and also within the solver's budget. */
    public void require(double bytes, String what, String alternative) {
        if (share != null) {
            share.claim(bytes, what, alternative);
        }
        Memory.require(bytes, what, alternative);
    }

    /** Returns the most bytes that the call may have. */
    public double memoryLimit() {
        return Math.min(Memory.limit(), share == null ? Double.POSITIVE_INFINITY : share.limit());
    }

    public Backend backend() {
        return stopwatch.timed(backend.backend());
    }

    public BackendChoice backendChoice() {
        return backend;
    }

    public int threads() {
        return pool.threads();
    }

    /** Throws if the calling thread was interrupted or the time is up. Any thread may ask. */
    public void checkpoint() {

        if (caller.isInterrupted()) {
            throw new CancellationException("the calling thread was interrupted");
        }
        if (timeLimit != null && Duration.ofNanos(System.nanoTime() - start).compareTo(timeLimit) > 0) {
            throw new TimeLimitException("the time limit of " + timeLimit.toMillis() / 1000.0 + " s has passed");
        }
    }

    public synchronized void report(String stage, double fraction) {
        if (listener != null) {
            listener.onProgress(stage, fraction > 0 ? Math.min(1, fraction) : 0);
        }
    }

    /** Runs steps in parallel, with a checkpoint before each. */
    public void forEach(int count, WorkerPool.Task task) {
        pool.run(count, false, (index, worker) -> {
            checkpoint();
            task.run(index, worker);
        });
    }

    /** As {@link #forEach(int, WorkerPool.Task)}, reporting the share of steps that are done. */
    public void forEach(String stage, int count, WorkerPool.Task task) {
        if (listener == null) {
            forEach(count, task);
            return;
        }
        AtomicInteger done = new AtomicInteger();
        forEach(count, (index, worker) -> {
            task.run(index, worker);
            synchronized (this) {
                report(stage, (double) done.incrementAndGet() / count);
            }
        });
    }

    /** Runs jobs, on the cluster if there is one, and passes on each result with its job's index: in any order, and possibly on several threads at once. */
    public <S extends Serializable, R> void map(S shared, List<? extends Job<S, R>> jobs, ObjIntConsumer<R> results) {
        if (dispatch != null) {
            dispatch.run(shared, jobs, results, this);
            return;
        }
        Work quiet = quiet();
        WorkerPool.Task step = (index, worker) -> results.accept(jobs.get(index).run(shared, quiet), index);
        if (jobs.stream().noneMatch(Job::isLarge)) {
            forEach(jobs.size(), step);
            return;
        }
        for (int index = 0; index < jobs.size(); index++) {
            step.run(index, 0);
        }
    }

    /** Returns how many jobs can run at once. */
    public int slots() {
        return dispatch == null ? threads() : dispatch.slots();
    }

    /** Runs steps that may wait for earlier ones, and so must not be cut short by a checkpoint. */
    public void pipeline(int count, WorkerPool.Task task) {
        pool.run(count, true, task);
    }

    /** Returns scratch objects by worker, each made by the thread that first needs it. */
    public <T> IntFunction<T> perWorker(Supplier<T> factory) {
        List<@Nullable T> made = new ArrayList<>(Collections.nCopies(threads(), null));
        return worker -> {
            T scratch = made.get(worker);
            if (scratch == null) {
                scratch = factory.get();
                made.set(worker, scratch);
            }
            return scratch;
        };
    }

    /** As {@link #map(Serializable, List, ObjIntConsumer)}, reporting the share of jobs that are done. */
    public <S extends Serializable, R> void map(
            String stage, S shared, List<? extends Job<S, R>> jobs, ObjIntConsumer<R> results) {
        AtomicInteger done = new AtomicInteger();
        map(shared, jobs, (R result, int index) -> {
            results.accept(result, index);
            synchronized (this) {
                report(stage, (double) done.incrementAndGet() / jobs.size());
            }
        });
    }

    /** Runs many short steps in parallel, so many at a time. */
    public void forEachOf(int count, int together, WorkerPool.Task task) {
        Blocks blocks = new Blocks(count, together);
        forEach(blocks.count(), (block, worker) -> {
            for (int index = blocks.start(block); index < blocks.end(block); index++) {
                task.run(index, worker);
            }
        });
    }

    /** Returns whether jobs run in this JVM. */
    public boolean isLocal() {
        return dispatch == null;
    }
}
