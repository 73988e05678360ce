package org.ggm4j.solver.internal.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.solver.internal.correlation.Standardised;
import org.ggm4j.solver.internal.estimation.Design;
import org.ggm4j.solver.internal.estimation.Samples;
import org.ggm4j.solver.internal.preparation.Prepared;
import org.ggm4j.solver.internal.run.Work;
import org.ggm4j.solver.internal.sample.Phrases;

/**
 * The rows of two groups, one after the other, made exchangeable: each group has its own checks, ranks, means and scales taken out first.
 *
 * @param split the number of rows of the first group
 */
record Pooled(Rows rows, int split, Correlation correlation, List<Warning> warnings) {
    private static final int FEWEST_ROWS = 10;
    private static final List<String> LABELS = List.of("A", "B");

    static Pooled of(Data first, Data second, Work work) {
        List<Warning> warnings = new ArrayList<>();
        List<String> shared = shared(first, second, warnings);
        List<Observations> groups = Stream.of(first, second)
                .map(data -> ((Observations) data).withVariables(shared))
                .toList();
        if (!kind(groups.get(0)).equals(kind(groups.get(1)))) {
            throw new InvalidInputException(
                    "the two groups must have the same correlation, and the same choices about gaps, counts and time series");
        }
        List<Prepared> checked = each(at -> Prepared.of(usable(groups.get(at), work), work));
        // One estimate has to serve both, and no other can be taken before the rows are dealt out.
        Set<Correlation> wanted = checked.stream()
                .map(group -> ((Observations) group.data()).correlation())
                .collect(Collectors.toSet());
        Correlation correlation = wanted.contains(Correlation.ROBUST)
                ? Correlation.ROBUST
                : wanted.equals(Set.of(Correlation.PEARSON)) ? Correlation.PEARSON : Correlation.NONPARANORMAL;
        for (int at = 0; at < 2; at++) {
            for (Warning finding : checked.get(at).findings()) {
                String message = finding.code().equals("estimate-adopted")
                        ? finding.message()
                                .replaceFirst(
                                        "--correlation \\w+",
                                        "--correlation " + correlation.name().toLowerCase(Locale.ROOT))
                        : finding.message();
                warnings.add(Warning.of(finding.code(), "Group " + LABELS.get(at) + ": " + message)
                        .withVariables(finding.variables())
                        .withRows(finding.rows()));
            }
        }
        if (!EnumSet.of(Correlation.AUTOMATIC, correlation)
                .contains(groups.get(0).correlation())) {
            warnings.add(
                    Warning.of(
                            "estimate-adopted",
                            "Used --correlation nonparanormal, the estimate from ranks that can be taken within each group before the rows are permuted."));
        }
        return joined(checked, correlation, warnings, work);
    }

    private static Pooled joined(List<Prepared> checked, Correlation correlation, List<Warning> warnings, Work work) {
        List<Observations> groups = each(at -> ((Observations) checked.get(at).data()).withCorrelation(correlation));
        List<double[][]> values = each(at -> Samples.margins(groups.get(at), work));
        List<Standardised> scores = each(at -> Standardised.of(values.get(at), work));
        List<double[]> deviations =
                each(at -> Standardised.of(groups.get(at).columns(), work).deviations());
        double[][] pooled = new double[groups.get(0).variableCount()][];
        Design a = checked.get(0).design();
        Design b = checked.get(1).design();
        for (int j = 0; j < pooled.length; j++) {
            int variable = j;
            // A common scale, against which what centring took from the rows of counts is still right.
            double scale = (deviations.get(0)[j] + deviations.get(1)[j]) / 2;
            pooled[j] = IntStream.range(0, 2)
                    .boxed()
                    .flatMapToDouble(at -> Arrays.stream(values.get(at)[variable])
                            .map(value -> (value - scores.get(at).means()[variable])
                                    / Math.max(Double.MIN_NORMAL, scores.get(at).deviations()[variable])
                                    * scale))
                    .toArray();
        }
        return new Pooled(
                new Rows(
                        groups.get(0).pooled(pooled),
                        new Design(
                                Math.max(a.lostRows(), b.lostRows()),
                                a.autocorrelations(),
                                (a.sharedVariance() + b.sharedVariance()) / 2),
                        Math.max(checked.get(0).blockLength(), checked.get(1).blockLength())),
                values.get(0)[0].length,
                correlation,
                List.copyOf(warnings));
    }

    private static List<?> kind(Observations group) {
        return List.of(
                group.correlation(),
                group.treatment().missing(),
                group.treatment().counts(),
                group.treatment().timeSeries());
    }

    private static List<String> shared(Data first, Data second, List<Warning> warnings) {
        if (!(first instanceof Observations && second instanceof Observations)) {
            throw new InvalidInputException(
                    "a comparison permutes the observations, which a covariance matrix does not have");
        }
        Set<String> both = new LinkedHashSet<>(first.names());
        both.retainAll(new HashSet<>(second.names()));
        if (both.size() < 2) {
            throw new InvalidInputException(
                    "the groups share " + both.size() + " variable(s) by name, and a network needs 2. A has "
                            + Phrases.listed(first.names()) + ", and B has " + Phrases.listed(second.names()));
        }
        List<String> alone = Stream.concat(first.names().stream(), second.names().stream())
                .filter(name -> !both.contains(name))
                .toList();
        if (!alone.isEmpty()) {
            warnings.add(Warning.of("left-out-columns", "Left out as only in one group: " + Phrases.listed(alone) + ".")
                    .withVariables(alone));
        }
        return List.copyOf(both);
    }

    private static Observations usable(Observations group, Work work) {
        if (group.rowCount() < FEWEST_ROWS) {
            throw new InvalidInputException(
                    "it has only " + group.rowCount() + " rows, and a comparison needs at least " + FEWEST_ROWS);
        }
        Samples.requireVariation(group, work);
        return group;
    }

    /** Does something for each group, and names the one on which it fails. */
    static <T> List<T> each(IntFunction<T> step) {
        return IntStream.range(0, 2)
                .mapToObj(at -> {
                    try {
                        return step.apply(at);
                    } catch (InvalidInputException e) {
                        throw new InvalidInputException("group " + LABELS.get(at) + ": " + e.getMessage());
                    }
                })
                .toList();
    }
}
