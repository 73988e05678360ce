package org.ggm4j.solver.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.Treatment;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.diagnosis.Diagnosis;
import org.ggm4j.solver.internal.estimation.Design;
import org.ggm4j.solver.internal.estimation.Samples;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Collinearity;
import org.ggm4j.solver.internal.sample.Sample;

/** Data after its transformations and checks, with its estimate of correlation settled: all that comes before S. */
public record Prepared(Data data, Design design, List<Warning> findings) {
    private static final int LARGEST_SEARCHED = 300;

    public static Prepared of(Data given, Work work) {
        return of(given, true, work);
    }

    /** Unless they are {@code wanted}, the checks are made only if they have to choose the correlation. */
    public static Prepared of(Data given, boolean wanted, Work work) {
        if (given instanceof Moments moments) {
            return new Prepared(moments, Design.PLAIN, wanted ? Diagnosis.ofSample(moments, work) : List.of());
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
        if (!wanted && rows.correlation() != Correlation.AUTOMATIC) {
            return new Prepared(rows, design, List.of());
        }
        Diagnosis diagnosis = new Diagnosis(rows, treatment, work);
        List<Warning> findings = new ArrayList<>(diagnosis.warnings());
        if (!treatment.counts() && (diagnosis.correlation() != Correlation.PEARSON || rows.isIncomplete())) {
            warnOfSums(rows, treatment.timeSeries() ? 1 : 0, findings, work);
        }
        return new Prepared(rows.withCorrelation(diagnosis.correlation()), design, List.copyOf(findings));
    }

    /** A total is a sum of values, which ranks and gaps hide from S. Outlying rows are left out, since they make all columns alike. */
    private static void warnOfSums(Observations data, int lostRows, List<Warning> findings, Work work) {
        Set<Integer> outlying =
                findings.stream().flatMap(finding -> finding.rows().stream()).collect(Collectors.toSet());
        int size = data.variableCount();
        int[] rows = size > LARGEST_SEARCHED
                ? new int[0]
                : IntStream.range(0, data.rowCount())
                        .filter(i -> !outlying.contains(i + lostRows)
                                && Arrays.stream(data.columns()).noneMatch(column -> Double.isNaN(column[i])))
                        .toArray();
        if (rows.length > size + 2) {
            Correlations s = new ComputedCorrelations(
                    Standardised.of(data.rows(rows).columns(), work).columns());
            Collinearity.warn(Collinearity.of(s, rows.length, work.quiet()).variables(), data.names(), findings);
        }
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
