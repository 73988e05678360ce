package org.ggm4j.solver.internal.scan;

import java.util.function.Supplier;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.run.Work;
import org.jspecify.annotations.Nullable;

/** Scans an S that is not stored, and holds what its {@link ScreeningScanner}s share. */
final class ScreenedScans extends Scans {
    private static final int WIDTH = 256;

    private final double[][] x;
    private final ScreeningScanner.@Nullable Watchlist[] watchlists;
    private @Nullable StrongCorrelations strong;

    ScreenedScans(double[][] x) {
        super(x.length);
        this.x = x;
        watchlists = new ScreeningScanner.Watchlist[x.length];
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public synchronized Supplier<Scanner> scanners(Penalty penalty, Work work) {
        if (strong == null) {
            strong = StrongCorrelations.of(x, work);
        }
        StrongCorrelations table = strong;
        return () -> new ScreeningScanner(x, table, watchlists, penalty, work);
    }
}
