package org.ggm4j.solver.internal.scan;

import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.lasso.Penalty;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.run.Work;

/** Scans that cost so little that each finds every violator. */
abstract sealed class FullScans extends Scans permits StoredScans, ScreenedScans {
    FullScans(Correlations s) {
        super(s);
    }

    abstract void scan(IntPredicate wanted, Support[] b, Penalty penalty, Work work, Supplier<Reviser> revisers);

    @Override
    public final void scan(Support[] b, Penalty penalty, int count, Work work, Supplier<Reviser> revisers) {
        scan(j -> true, b, penalty, work, revisers);
    }

    @Override
    public final void scanWorst(
            IntPredicate wanted, Support[] b, Penalty penalty, int count, Work work, Findings findings) {
        scan(wanted, b, penalty, work, () -> once(findings));
    }
}
