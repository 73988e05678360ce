package org.ggm4j.solver.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.Correlation;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.Treatment;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Phrases;

/** Settles the estimate of correlation from the findings, and says what is left for the user to decide. */
public final class Diagnosis {
    private final Correlation correlation;
    private final List<Warning> warnings = new ArrayList<>();

    /** Takes the rows as they are after the treatment. */
    public Diagnosis(Observations rows, Treatment treatment, Work work) {
        List<Finding> findings = new Examination(rows, treatment, work).findings;
        boolean automatic = rows.correlation() == Correlation.AUTOMATIC;
        correlation = automatic ? choose(findings) : rows.correlation();
        List<Finding> met = findings.stream()
                .filter(finding -> finding.isMetBy(correlation))
                .toList();
        if (automatic && !met.isEmpty()) {
            warnings.add(Warning.of(
                            "estimate-adopted",
                            "Used --correlation " + correlation.name().toLowerCase(Locale.ROOT)
                                    + (correlation == Correlation.ROBUST
                                            ? ", which leaves any very far rows out of n"
                                            : "")
                                    + ", because "
                                    + met.stream().map(Finding::cause).collect(Collectors.joining("; ")) + ".")
                    .withVariables(met.stream()
                            .flatMap(finding -> finding.variables().stream())
                            .distinct()
                            .toList())
                    .withRows(met.stream()
                            .flatMap(finding -> finding.rows().stream())
                            .distinct()
                            .toList()));
        }
        findings.stream()
                .filter(finding -> !finding.isMetBy(correlation))
                .forEach(finding -> warnings.add(finding.toWarning()));
    }

    /** Returns the simplest estimate that meets every finding that any can. */
    private static Correlation choose(List<Finding> findings) {
        return Stream.of(Correlation.PEARSON, Correlation.POLYCHORIC, Correlation.NONPARANORMAL)
                .filter(kind ->
                        kind == Correlation.PEARSON || findings.stream().anyMatch(finding -> finding.remedy() == kind))
                .filter(kind ->
                        findings.stream().allMatch(finding -> finding.remedy() == null || finding.isMetBy(kind)))
                .findFirst()
                .orElse(Correlation.ROBUST);
    }

    public Correlation correlation() {
        return correlation;
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** Checks streamed rows on their sample. Outliers that it missed still show in the variances of the whole. */
    public static List<Warning> ofSample(Moments moments, Work work) {
        Observations sample = moments.checked().sample;
        if (sample == null) {
            return List.of();
        }
        boolean whole = sample.rowCount() == moments.observationCount();
        List<Warning> warnings = new ArrayList<>();
        for (Finding finding :
                new Examination((Observations) sample.withNames(moments.names()), sample.treatment(), work).findings) {
            Warning found = finding.toWarning();
            warnings.add(
                    whole
                            ? found
                            : Warning.of(
                                            found.code(),
                                            "In a sample of " + sample.rowCount() + " rows: " + found.message())
                                    .withVariables(found.variables()));
        }
        double[] sampled = Standardised.of(sample.columns(), work).deviations();
        List<String> wider = IntStream.range(0, sampled.length)
                .filter(j -> moments.deviations()[j] > (1.2 + 5 / Math.sqrt(sample.rowCount())) * sampled[j])
                .mapToObj(moments.names()::get)
                .toList();
        if (!wider.isEmpty()) {
            warnings.add(new Finding(
                            "outlying-rows",
                            "a few rows have extreme values of " + Phrases.listed(wider, 4),
                            wider,
                            List.of(),
                            Correlation.ROBUST,
                            "")
                    .toWarning());
        }
        return warnings;
    }
}
