package org.ggm4j.solver.internal.linalg;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the plain {@link Loops} and their twins on the Vector API. Vector code crawls until the optimising compiler has
 * taken it, and on some JVMs for ever. So work starts on the plain loops. Once enough has been done, a thread rehearses each twin on
 * tiny inputs, and switches it on when those calls allocate nothing, which shows that it is compiled.
 *
 * <p>This is a fact about the JVM, and so is kept for the whole process. No result depends on it.
 */
public final class Simd {
    /** The loops, each of which is proved by itself. The first four are those of a pass over wide data. */
    public enum Loop {
        LIST,
        COUNT,
        DOTS,
        PACK,
        ADD_FOUR,
        UPDATE,
        ELIMINATE,
        PRODUCT,
        LARGEST,
        LIST_DOUBLES,
        SUBTRACT_FOUR,
        REFLECT,
        REFLECT_PAIRS,
        ADVANCE,
        DOT_PARTS;

        /** A thread that does not yet see a change only runs the plain loop a little longer. */
        @SuppressWarnings("ImmutableEnumChecker")
        private Loops chosen = Loops.PLAIN;

        /** Returns the form to call now. */
        public Loops get() {
            return chosen;
        }

        private synchronized boolean hasTwin() {
            return chosen instanceof Twins;
        }

        private synchronized void choose(Twins twins) {
            chosen = twins;
        }

        /** Goes on to the next stand-in. Once a twin is on, it stays. */
        private synchronized void rotate() {
            chosen = hasTwin() ? chosen : STAND_INS.get((STAND_INS.indexOf(chosen) + 1) % STAND_INS.size());
        }
    }

    /** The twins, which can also exercise every branch of one of them. */
    abstract static class Twins extends Loops {
        abstract void rehearse(Loop loop);
    }

    /** About half a second of plain loops, which is what rehearsing and compiling the callers again cost. */
    private static final long WORTHWHILE = 1_000_000_000;

    /** A program that has made so many fits is likely to go on. */
    private static final int FITS = 4;

    /**
     * The plain loops as three classes, which take turns until the rehearsal is over. The JVM inlines no call that has met three, and so it need not
     * compile the callers again at the change-over. That would take it seconds.
     */
    private static final List<Loops> STAND_INS = List.of(Loops.PLAIN, new Loops() {}, new Loops() {});

    /** A pass waits for its loops. Nothing waits for the others, which may queue behind all the code of a host that is starting. */
    private static final long PASS_PATIENCE_NANOS = 6_000_000_000L;

    private static final long PATIENCE_NANOS = 60_000_000_000L;

    /** The pause between rehearsals grows to this share of the time so far, since a JVM may never compile them. */
    private static final double BACKOFF = 0.002;

    private static final long PAUSE_NANOS = 4_000_000;

    private static final AtomicLong OPERATIONS = new AtomicLong();
    private static final AtomicLong NEXT_LOOK = new AtomicLong(WORTHWHILE);
    private static final Rehearsal PASSES = new Rehearsal(EnumSet.range(Loop.LIST, Loop.PACK), PASS_PATIENCE_NANOS);
    private static final Rehearsal ALL = new Rehearsal(EnumSet.complementOf(EnumSet.of(Loop.PACK)), PATIENCE_NANOS);

    static {
        Priming.run();
    }

    private Simd() {}

    /** Notes that about so many operations were done in the loops. */
    public static void expect(double operations) {
        Thread rehearsal = ALL.thread;
        if (rehearsal == null ? OPERATIONS.get() < WORTHWHILE : rehearsal.isAlive()) {
            for (Loop loop : Loop.values()) {
                loop.rotate();
            }
        }
        if (rehearsal == null && OPERATIONS.addAndGet((long) Math.min(operations, WORTHWHILE)) >= NEXT_LOOK.get()) {
            // A program may load the module later. Looking for it is slow, so that is done ever more seldom.
            NEXT_LOOK.set(OPERATIONS.get() / 4 * 5);
            ALL.start();
        }
    }

    /** Notes the start of a fit, or a path, that uses the loops. */
    public static void expectFit() {
        expect((double) WORTHWHILE / FITS);
    }

    /** Has the loops of a pass made ready. */
    public static void expectPasses() {
        PASSES.start();
    }

    /** Returns the loops that pack a pass's panels, once they are compiled or are known not to be. A pass is too long to start without. */
    public static Loops awaitPasses(Runnable checkpoint) {
        PASSES.start();
        Thread rehearsal = PASSES.thread;
        while (rehearsal != null && rehearsal.isAlive() && !Loop.PACK.hasTwin()) {
            checkpoint.run();
            LockSupport.parkNanos(PAUSE_NANOS / 4);
        }
        return Loop.PACK.get();
    }

    /** Returns whether the JVM and its processor suit the twins. It may yet fail to compile them. */
    public static boolean isUsable() {
        return describe().startsWith("vector");
    }

    /** Returns "vector", or "plain" with the reason. */
    public static String describe() {
        try {
            return VectorSupport.load().toString();
        } catch (UnsupportedOperationException e) {
            return "plain (" + e.getMessage() + ")";
        }
    }

    private static final class Rehearsal implements Runnable {
        private final Set<Loop> loops;
        private final long patienceNanos;
        private volatile @Nullable Thread thread;

        Rehearsal(Set<Loop> loops, long patienceNanos) {
            this.loops = loops;
            this.patienceNanos = patienceNanos;
        }

        synchronized void start() {
            if (thread == null && VectorSupport.module().isPresent()) {
                Thread started = new Thread(null, this, "ggm4j-kernels", 0, false);
                started.setDaemon(true);
                started.start();
                thread = started;
            }
        }

        @Override
        public void run() {
            try {
                rehearse((Twins) VectorSupport.load(), VectorSupport.allocatedBytes());
            } catch (UnsupportedOperationException reason) {
                // The plain loops stay, and describe() gives the reason.
            }
        }

        private void rehearse(Twins twins, LongSupplier allocated) {
            Set<Loop> waiting = EnumSet.copyOf(loops);
            long start = System.nanoTime();
            while (!waiting.isEmpty() && System.nanoTime() - start < patienceNanos) {
                for (Loop loop : EnumSet.copyOf(waiting)) {
                    long before = allocated.getAsLong();
                    twins.rehearse(loop);
                    if (allocated.getAsLong() == before) {
                        loop.choose(twins);
                        waiting.remove(loop);
                    }
                }
                LockSupport.parkNanos(Math.max(PAUSE_NANOS, (long) (BACKOFF * (System.nanoTime() - start))));
            }
        }
    }
}
