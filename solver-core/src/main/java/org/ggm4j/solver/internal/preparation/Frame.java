package org.ggm4j.solver.internal.preparation;

import java.io.Serializable;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.estimation.Design;

/** Rows on their way to S, with what the steps so far have done to them. */
public record Frame(Observations rows, Design design) implements Serializable {
    public double[][] columns() {
        return rows.columns();
    }

    public Frame with(double[][] columns) {
        return new Frame(rows.replacedBy(columns), design);
    }

    public Frame with(Design changed) {
        return new Frame(rows, changed);
    }

    /** Returns some of the rows, which may repeat. */
    public Frame rows(int[] chosen) {
        return new Frame(rows.rows(chosen), design);
    }

    /** Returns how many consecutive rows resampling should keep together. */
    public int blockLength() {
        return design.autocorrelations() == null
                ? 1
                : (int) Math.max(1, Math.min(rows.rowCount() / 10.0, Math.ceil(3 / design.meanShare())));
    }
}
