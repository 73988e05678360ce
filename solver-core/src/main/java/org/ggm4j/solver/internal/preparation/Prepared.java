package org.ggm4j.solver.internal.preparation;

import java.util.List;
import org.ggm4j.Data;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.Treatment;
import org.ggm4j.solver.internal.diagnosis.Diagnosis;
import org.ggm4j.solver.internal.estimation.Design;
import org.ggm4j.solver.internal.estimation.Samples;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Sample;

/** Data after its transformations and checks, with its estimate of correlation settled: all that comes before S. */
public record Prepared(Data data, Design design, List<Warning> findings) {
    public static Prepared of(Data given, Work work) {
        if (given instanceof Moments moments) {
            return new Prepared(moments, Design.PLAIN, Diagnosis.ofSample(moments, work));
        }
        Observations rows = (Observations) given;
        Treatment treatment = rows.treatment();
        Design design = Design.PLAIN;
        if (treatment.counts()
                || treatment.timeSeries()
                || !treatment.covariates().isEmpty()) {
            Samples.requireVariation(rows, work);
            double[][] columns = treatment.counts() ? LogRatios.of(rows) : rows.columns();
            Residuals adjusted = treatment.covariates().isEmpty()
                    ? new Residuals(columns, 0)
                    : Residuals.of(columns, treatment.covariates(), rows.names(), work);
            columns = treatment.timeSeries() ? Innovations.of(adjusted.columns(), work) : adjusted.columns();
            double shared = treatment.counts() ? LogRatios.recentre(columns, work) : 0;
            design = new Design(
                    adjusted.rank(),
                    treatment.timeSeries() ? Innovations.autocorrelations(columns, work) : null,
                    shared);
            rows = rows.replacedBy(columns);
        }
        Diagnosis diagnosis = new Diagnosis(rows, treatment, work);
        return new Prepared(rows.withCorrelation(diagnosis.correlation()), design, diagnosis.warnings());
    }

    public Sample sample(Work work) {
        return (data instanceof Observations rows
                        ? Samples.of(rows, design, true, work)
                        : Samples.of((Moments) data, work))
                .after(findings);
    }

    /** Returns how many consecutive rows resampling should keep together. */
    public int blockLength() {
        return design.autocorrelations() == null
                ? 1
                : (int) Math.max(1, Math.min((double) data.observationCount() / 10, Math.ceil(3 / design.meanShare())));
    }
}
