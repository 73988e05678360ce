package org.ggm4j.solver.internal.kernel;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Starts on the plain kernels, and changes to the vector ones once the JVM has compiled them. Until then those are a hundred times
 * slower, so they are rehearsed on small arrays between steps of real work. Like the compiler's own state, this belongs to the
 * process and changes no result.
 */
public final class KernelChoice {
    private static final KernelChoice PROCESS = new KernelChoice();
    /** A first call that ends sooner than this would only lose by the rehearsal. */
    private static final long FIRST_CALL_NANOS = 3_000_000_000L;

    private static final long TURN_NANOS = 2_000_000;
    private static final int MOST_TURNS = 10_000;

    /**
     * The same plain kernels under three classes, which take turns. The compiler then calls them without inlining them, and need
     * not throw its work on the solvers away when the vector kernels take over.
     */
    private final Kernels[] plain = {new PlainKernels(), new PlainKernels() {}, new PlainKernels() {}};
    /** With only one implementation of an interface loaded, the compiler would inline them all the same. */
    @SuppressWarnings("UnusedVariable")
    private final Class<?> second = SecondImplementation.class;

    private int stand;

    private abstract static class SecondImplementation implements Kernels {}

    private final ReentrantLock rehearsing = new ReentrantLock();
    /** Kernels have no state, so a thread that sees the change late loses only speed. */
    private Kernels current = plain[0];

    private volatile boolean settled;
    private volatile boolean called;
    private volatile long nextTurn;
    private @Nullable Rehearsal rehearsal;
    private int turns;

    private KernelChoice() {}

    static Kernels current() {
        return PROCESS.current;
    }

    /** Notes the start of a solver's call. */
    public static void begin() {
        if (!PROCESS.called && !isModulePresent()) {
            PROCESS.settled = true;
        }
        PROCESS.nextTurn = System.nanoTime() + (PROCESS.called ? 0 : FIRST_CALL_NANOS);
        PROCESS.called = true;
    }

    private static boolean isModulePresent() {
        try {
            return Class.forName("jdk.incubator.vector.DoubleVector", false, KernelChoice.class.getClassLoader())
                    .getModule()
                    .isNamed();
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Rehearses for a moment, if that is due. */
    public static void rehearse() {
        if (!PROCESS.settled && PROCESS.called && PROCESS.rehearsing.tryLock()) {
            try {
                PROCESS.takeTurn();
            } finally {
                PROCESS.rehearsing.unlock();
            }
        }
    }

    private void takeTurn() {
        if (settled) {
            return;
        }
        stand = (stand + 1) % plain.length;
        current = plain[stand];
        if (System.nanoTime() - nextTurn < 0) {
            return;
        }
        if (rehearsal == null) {
            Optional<Kernels> vector = vector();
            if (vector.isEmpty()) {
                settled = true;
                return;
            }
            rehearsal = new Rehearsal(vector.get(), plain[0]);
        }
        if (rehearsal.run(TURN_NANOS)) {
            current = rehearsal.kernels();
            settled = true;
        }
        if (++turns == MOST_TURNS) {
            settled = true;
        }
        nextTurn = System.nanoTime() + TURN_NANOS / 2;
    }

    /** Returns the vector kernels, compiled or not, if this JVM can run them. */
    public static Optional<Kernels> vector() {
        try {
            return Optional.of(load());
        } catch (UnsupportedOperationException e) {
            return Optional.empty();
        }
    }

    /** Returns "vector", or "plain" with the reason. */
    public static String describe() {
        try {
            return load().toString();
        } catch (UnsupportedOperationException e) {
            return "plain (" + e.getMessage() + ")";
        }
    }

    /** Loads by name, so that no other class mentions the incubator module. */
    private static Kernels load() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            throw new UnsupportedOperationException("the optimising compiler is off");
        }
        try {
            KernelChoice.class
                    .getModule()
                    .addReads(Class.forName("jdk.incubator.vector.DoubleVector").getModule());
            return Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ClassNotFoundException e) {
            throw new UnsupportedOperationException("java was started without --add-modules jdk.incubator.vector", e);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new UnsupportedOperationException(
                    "the Vector API failed to load: " + Objects.requireNonNullElse(e.getCause(), e), e);
        }
    }
}
