package org.ggm4j.solver.internal.runtime;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lends up to threads - 1 helpers to all of a solver's calls together.
 *
 * <p>The caller claims tasks too, so a loop ends even if no helper ever starts. Where they are claimed in order, a task
 * may wait for an earlier one. An idle helper polls briefly before it returns its thread, because a solver's loops come
 * microseconds apart and waking a thread takes longer than that.
 */
public final class WorkerPool implements AutoCloseable {
    /** One step of a parallel loop. */
    @FunctionalInterface
    public interface Task {
        /** Runs step {@code index}. No two steps of a loop run at once with the same {@code worker}. */
        void run(int index, int worker);
    }

    private static final long IDLE_NANOS = 500_000; // Longer than the pause between a solver's loops.
    private static final int SPINS = 2_000;

    private final int threads;
    private final Executor executor;
    private final @Nullable ThreadPoolExecutor ownPool;
    private final Set<Thread> ownThreads = ConcurrentHashMap.newKeySet();
    private final ConcurrentLinkedQueue<Loop> open = new ConcurrentLinkedQueue<>();
    private final Semaphore vacancies;

    public WorkerPool(int threads, @Nullable Executor host) {
        this.threads = threads;
        vacancies = new Semaphore(threads - 1);
        if (host == null) {
            int size = Math.max(1, threads - 1);
            ownPool = new ThreadPoolExecutor(
                    size, size, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), this::newThread);
            ownPool.allowCoreThreadTimeOut(true);
            executor = ownPool;
        } else {
            ownPool = null;
            executor = host;
        }
    }

    private Thread newThread(Runnable body) {
        Thread thread = new Thread(body, "ggm4j-worker");
        thread.setDaemon(true);
        ownThreads.removeIf(old -> old.getState() == Thread.State.TERMINATED);
        ownThreads.add(thread);
        return thread;
    }

    public int threads() {
        return threads;
    }

    /**
     * Runs all steps and rethrows the first failure once none is running. Unless they are to be claimed {@code inOrder}, each thread starts on
     * a share of its own. From loop to loop it then meets the same data, which would otherwise travel between the cores' caches.
     */
    void run(int count, boolean inOrder, Task task) {
        if (threads == 1 || count == 1) {
            for (int index = 0; index < count; index++) {
                task.run(index, 0);
            }
            return;
        }
        Loop loop = new Loop(count, inOrder ? 1 : Math.min(count, threads), task);
        open.add(loop);
        try {
            hire(count - 1);
        } finally {
            loop.work(0);
            open.remove(loop);
            for (int waits = 0; loop.finished.get() < count; waits++) {
                pause(waits);
            }
        }
        Throwable failure = loop.failure.get();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Waits a moment; longer, and without holding the processor, as {@code waits} grows. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding lets a descheduled worker finish on a busy machine.
    public static void pause(int waits) {
        if (waits < SPINS) {
            Thread.onSpinWait();
        } else if (waits < 2 * SPINS) {
            Thread.yield();
        } else {
            LockSupport.parkNanos(100_000);
        }
    }

    private void hire(int wanted) {
        for (int hired = 0; hired < wanted && vacancies.tryAcquire(); hired++) {
            try {
                executor.execute(this::help);
            } catch (RejectedExecutionException busy) {
                vacancies.release();
                return;
            }
        }
    }

    private void help() {
        do {
            long idleSince = System.nanoTime();
            for (int waits = 0; System.nanoTime() - idleSince < IDLE_NANOS; waits++) {
                Loop loop = unclaimed();
                if (loop == null) {
                    pause(waits);
                } else {
                    loop.work(loop.workers.incrementAndGet());
                    idleSince = System.nanoTime();
                    waits = 0;
                }
            }
            vacancies.release();
            // A loop that opened just now saw no vacancy, and would otherwise go without help.
        } while (unclaimed() != null && vacancies.tryAcquire());
    }

    private @Nullable Loop unclaimed() {
        // Most polls find nothing, and should not leave an iterator behind.
        if (open.isEmpty()) {
            return null;
        }
        for (Loop loop : open) {
            if (!loop.claimed) {
                return loop;
            }
        }
        return null;
    }

    /** Ends the pool's own threads and waits for them. A host's executor is left running. */
    @Override
    public void close() {
        if (ownPool == null) {
            return;
        }
        ownPool.shutdown();
        boolean interrupted = false;
        for (Thread thread : ownThreads) {
            while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Loop {
        /** The shares' counters lie in different lines of the cache. */
        static final int APART = 32;

        final int count;
        final int shares;
        final Task task;
        final AtomicIntegerArray taken;
        volatile boolean claimed;
        final AtomicInteger finished = new AtomicInteger();
        final AtomicInteger workers = new AtomicInteger();
        final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int count, int shares, Task task) {
            this.count = count;
            this.shares = shares;
            this.task = task;
            taken = new AtomicIntegerArray(APART * (shares + 1));
        }

        void work(int worker) {
            int done = 0;
            for (int turn = 0; turn < shares && !claimed; turn++) {
                done += work((worker + turn) % shares, worker);
            }
            claimed = true;
            finished.addAndGet(done);
        }

        private int work(int share, int worker) {
            int first = (int) ((long) share * count / shares);
            int end = (int) ((share + 1L) * count / shares);
            for (int done = 0; ; done++) {
                int index = first + taken.getAndIncrement(APART * (share + 1));
                if (index >= end) {
                    return done;
                }
                try {
                    if (failure.get() == null) {
                        task.run(index, worker);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                }
            }
        }
    }
}
