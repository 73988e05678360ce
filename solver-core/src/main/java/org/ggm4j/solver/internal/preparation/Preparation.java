package org.ggm4j.solver.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ggm4j.Analysis;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.Warning;
import org.ggm4j.internal.Covariate;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.Treatment;
import org.ggm4j.solver.internal.correlation.ComputedCorrelations;
import org.ggm4j.solver.internal.correlation.Correlations;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.diagnosis.Diagnosis;
import org.ggm4j.solver.internal.diagnosis.Examination;
import org.ggm4j.solver.internal.estimation.Design;
import org.ggm4j.solver.internal.estimation.Samples;
import org.ggm4j.solver.internal.notes.Wording;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Collinearity;

/** Takes rows through the one list of steps, and checks what comes out. */
public final class Preparation {
    private static final int LARGEST_SEARCHED = 300;

    /** One thing that is done to the rows. */
    @FunctionalInterface
    private interface Step {
        Frame apply(Frame frame, Work work);
    }

    private final Observations given;
    private final Frame frame;
    private final List<Warning> findings;
    private final Work work;

    /** Unless they are {@code wanted}, the checks are made only if they have to choose the correlation. */
    public Preparation(Observations given, boolean wanted, Work work) {
        this.given = given;
        this.work = work;
        Frame made = new Frame(given, Design.PLAIN);
        List<Step> steps = steps(given);
        if (!steps.isEmpty()) {
            Samples.requireVariation(given, work);
        }
        for (Step step : steps) {
            made = step.apply(made, work);
        }
        frame = made;
        findings =
                wanted || given.correlation() == Correlation.AUTOMATIC ? Examination.of(frame.rows(), work) : List.of();
    }

    private static List<Step> steps(Observations rows) {
        Treatment treatment = rows.treatment();
        List<Step> steps = new ArrayList<>();
        if (treatment.counts()) {
            steps.add(LogRatios::take);
        }
        if (!rows.facts().covariates().isEmpty()) {
            steps.add(Adjustment::apply);
        }
        if (treatment.timeSeries()) {
            steps.add(Innovations::take);
        }
        if (treatment.counts()) {
            steps.add(LogRatios::recentre);
        }
        if (treatment.timeSeries()) {
            steps.add(Innovations::measureDependence);
        }
        return steps;
    }

    /** Prepares data by the analysis's choices, which must include any that came with it. */
    public static Prepared of(Analysis analysis, Data data, boolean checked, Work work) {
        if (data instanceof Moments moments) {
            // These throw if the choice needs rows.
            Data rows = analysis.isTimeSeries() ? data.asTimeSeries() : analysis.hasCounts() ? data.asCounts() : data;
            rows.withCorrelation(analysis.correlation());
            return new Prepared(moments, checked ? Diagnosis.ofSample(moments, work) : List.of());
        }
        Preparation preparation = new Preparation(treated(analysis, (Observations) data), checked, work);
        return preparation.finish(preparation.wanted());
    }

    /** Returns rows that carry the analysis's choices. */
    public static Observations treated(Analysis analysis, Observations rows) {
        return rows.with(new Treatment(
                analysis.correlation(), analysis.missingValues(), analysis.isTimeSeries(), analysis.hasCounts()));
    }

    /** Returns the estimate that was named or, if none was, that the checks call for. */
    public Correlation wanted() {
        return given.correlation() == Correlation.AUTOMATIC ? Diagnosis.choose(findings) : given.correlation();
    }

    /** Settles the estimate, which for two groups has to suit both. */
    public Prepared finish(Correlation correlation) {
        List<Warning> warnings = new ArrayList<>();
        given.facts().covariates().stream()
                .filter(Covariate::guessed)
                .forEach(covariate -> warnings.add(Wording.categories(covariate.name(), covariate.levels())));
        warnings.addAll(Diagnosis.warnings(findings, correlation, given.correlation() == Correlation.AUTOMATIC));
        if (!given.treatment().counts() && (correlation != Correlation.PEARSON || given.isIncomplete())) {
            warnOfSums(warnings);
        }
        return new Prepared(
                new Frame(frame.rows().withCorrelation(correlation), frame.design()), List.copyOf(warnings));
    }

    /** A total is a sum of values, which ranks and gaps hide from S. Outlying rows are left out, since they make all columns alike. */
    private void warnOfSums(List<Warning> warnings) {
        Observations data = frame.rows();
        Set<Integer> outlying =
                warnings.stream().flatMap(finding -> finding.rows().stream()).collect(Collectors.toSet());
        int size = data.variableCount();
        int[] rows = size > LARGEST_SEARCHED
                ? new int[0]
                : IntStream.range(0, data.rowCount())
                        .filter(i -> !outlying.contains(data.facts().origin(i))
                                && Arrays.stream(data.columns()).noneMatch(column -> Double.isNaN(column[i])))
                        .toArray();
        if (rows.length > size + 2) {
            Correlations s = new ComputedCorrelations(
                    Standardised.of(data.rows(rows).columns(), work).columns());
            Collinearity.warn(Collinearity.of(s, rows.length, work.quiet()).variables(), data.names(), warnings);
        }
    }
}
