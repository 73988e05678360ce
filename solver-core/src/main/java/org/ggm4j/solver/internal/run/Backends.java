package org.ggm4j.solver.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import org.ggm4j.BackendException;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.BackendProvider;
import org.ggm4j.spi.Matrix;

/** Finds the backends on the class path, ranks them, and loads each at most once. */
public final class Backends {
    /** Below this many operations, pure Java is done before a native library has started. */
    public static final double NATIVE_WORTHWHILE = 2e9;

    private static final int MOST_BROKEN_PROVIDERS = 100;
    private static final String ARTIFACTS =
            "Add org.ggm4j:ggm4j-backend-ejml (pure Java), ggm4j-backend-nd4j or ggm4j-backend-jblas to the class path";

    /** A backend that has passed its probe. */
    public record Loaded(String name, Backend backend) {}

    private final List<BackendProvider> providers;
    private final List<Throwable> broken;
    private final Map<String, Loaded> loaded = new HashMap<>();
    private final Map<String, BackendException> failed = new HashMap<>();

    Backends(List<BackendProvider> providers, List<Throwable> broken) {
        this.providers = new ArrayList<>(providers);
        this.providers.sort((a, b) -> a.priority() == b.priority()
                ? a.name().compareTo(b.name())
                : Integer.compare(b.priority(), a.priority()));
        this.broken = broken;
    }

    public static Backends discover() {
        List<BackendProvider> providers = new ArrayList<>();
        List<Throwable> broken = new ArrayList<>();
        Iterator<BackendProvider> found =
                ServiceLoader.load(BackendProvider.class).iterator();
        while (broken.size() < MOST_BROKEN_PROVIDERS) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                providers.add(found.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                log("a backend provider cannot be created", e);
                broken.add(e);
            }
        }
        return new Backends(providers, broken);
    }

    /** Returns the providers, highest priority first and ties by name. */
    public List<BackendProvider> providers() {
        return providers;
    }

    /** Returns why some announced providers could not even be created. */
    public List<Throwable> broken() {
        return broken;
    }

    public void requireAny() {
        if (providers.isEmpty()) {
            throw absent("no linear-algebra backend was found. " + ARTIFACTS);
        }
    }

    public Loaded named(String name) {
        for (BackendProvider provider : providers) {
            if (provider.name().equalsIgnoreCase(name)) {
                return load(provider);
            }
        }
        List<String> names = providers.stream().map(BackendProvider::name).toList();
        throw absent("no backend named \"" + name + "\" was found, only " + names + ". " + ARTIFACTS);
    }

    private BackendException absent(String message) {
        return broken.isEmpty()
                ? new BackendException(message, null)
                : new BackendException(message + ". One provider failed: " + broken.get(0), broken.get(0));
    }

    /** Returns the best-ranked backend that loads, with those in pure Java first for small work. */
    public Loaded automatic(double operations) {
        List<BackendProvider> order = new ArrayList<>(providers);
        if (operations < NATIVE_WORTHWHILE) {
            order.sort((a, b) -> Boolean.compare(a.isNative(), b.isNative()));
        }
        StringJoiner reasons = new StringJoiner("; ");
        Throwable cause = null;
        for (BackendProvider provider : order) {
            try {
                return load(provider);
            } catch (BackendException e) {
                reasons.add(e.getMessage());
                cause = e;
            }
        }
        throw new BackendException(reasons + ". Add org.ggm4j:ggm4j-backend-ejml, which runs anywhere", cause);
    }

    private synchronized Loaded load(BackendProvider provider) {
        String name = provider.name();
        BackendException failure = failed.get(name);
        if (failure != null) {
            throw failure;
        }
        try {
            return loaded.computeIfAbsent(name, key -> new Loaded(name, probed(provider.load())));
        } catch (RuntimeException | LinkageError e) {
            Throwable cause = e instanceof ExceptionInInitializerError && e.getCause() != null ? e.getCause() : e;
            failure = new BackendException("the " + name + " backend cannot load: " + cause, e);
            failed.put(name, failure);
            log("the " + name + " backend cannot load", e);
            throw failure;
        }
    }

    private static Backend probed(Backend backend) {
        Matrix gram = Matrix.zeros(2, 2);
        backend.gram(Matrix.wrap(2, 2, new double[] {1, 2, 3, 4}), gram);
        if (!Arrays.equals(gram.values(), new double[] {5, 11, 11, 25})) {
            throw new IllegalStateException("it computed a wrong 2 x 2 Gram matrix");
        }
        return backend;
    }

    private static void log(String message, Throwable cause) {
        // Below the level that the JDK prints by default.
        System.getLogger("org.ggm4j").log(System.Logger.Level.DEBUG, message, cause);
    }
}
