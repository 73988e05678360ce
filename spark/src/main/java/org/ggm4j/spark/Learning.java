package org.ggm4j.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Dataset;
import org.ggm4j.Correlation;
import org.ggm4j.Data;
import org.ggm4j.Fit;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.InvalidInputException;
import org.ggm4j.ParallelRegression;
import org.ggm4j.PenalisedEstimator;
import org.ggm4j.SelectedFit;
import org.ggm4j.Selection;
import org.ggm4j.SymmetricParallelRegression;
import org.ggm4j.solver.Solver;
import org.ggm4j.spark.internal.Tallness;

/** One fit of a {@link NetworkEstimator}. */
final class Learning {
    private final NetworkEstimator params;
    private final PenalisedEstimator<?> estimator;
    private final Selection selection;
    private final Correlation correlation;
    private final String backend;

    /** Checks the settings, so that bad ones fail before any job runs. */
    Learning(NetworkEstimator params) {
        this.params = params;
        backend = params.getOrDefault(params.backend());
        boolean given = params.isSet(params.lambda());
        if (given
                && (params.isSet(params.select())
                        || params.isSet(params.gamma())
                        || params.isSet(params.resamples()))) {
            throw new InvalidInputException("select, gamma and resamples apply only without lambda");
        }
        PenalisedEstimator<?> method = switch (params.getOrDefault(params.method())) {
            case "gl" -> GraphicalLasso.create();
            case "pr" -> ParallelRegression.create();
            default -> SymmetricParallelRegression.create();
        };
        method = method.withTolerance(number(params.tol()).doubleValue())
                .withMaxIterations(number(params.maxIter()).intValue());
        estimator = given ? method.atLambda(number(params.lambda()).doubleValue()) : method;
        selection = selection();
        String kind = params.isSet(params.correlation())
                ? params.getOrDefault(params.correlation())
                : given || params.isSet(params.select()) ? "pearson" : "auto";
        correlation = kind.equals("auto") ? Correlation.AUTOMATIC : Correlation.valueOf(kind.toUpperCase(Locale.ROOT));
    }

    private Number number(Param<Object> param) {
        return (Number) params.getOrDefault(param);
    }

    private Selection selection() {
        Selection rule = switch (params.getOrDefault(params.select())) {
            case "ebic" -> Selection.ebic();
            case "refit-ebic" -> Selection.refitEbic();
            case "cv" -> Selection.crossValidation();
            case "stars" -> Selection.stars();
            default -> Selection.refined();
        };
        rule = params.isSet(params.gamma())
                ? rule.withGamma(number(params.gamma()).doubleValue())
                : rule;
        rule = params.isSet(params.resamples())
                ? rule.withResamples(number(params.resamples()).intValue())
                : rule;
        return rule.withSeed(number(params.seed()).longValue());
    }

    Learned from(Dataset<?> frame) {
        try (SparkCluster cluster = SparkCluster.of(frame.sparkSession().sparkContext());
                Solver solver =
                        Solver.builder().backend(backend).cluster(cluster).build()) {
            NumericFrame.Read read = read(frame);
            Data data = read.data().withCorrelation(correlation);
            SelectedFit<?> selected = estimator.lambda().isPresent() ? null : solver.select(estimator, selection, data);
            Fit fit = selected == null ? solver.fit(estimator, data) : selected.fit();
            return new Learned(
                    selected == null ? fit.graph() : selected.graph(),
                    fit.lambda(),
                    fit.converged(),
                    fit.observationCount(),
                    Stream.of(
                                    read.notes(),
                                    selected == null ? fit.warningDetails() : selected.warningDetails(),
                                    read.findings())
                            .flatMap(List::stream)
                            .toList());
        }
    }

    private NumericFrame.Read read(Dataset<?> frame) {
        String missing = params.getOrDefault(params.missing());
        NumericFrame numbers = new NumericFrame(frame, params.columns(), missing);
        List<String> needRows = new ArrayList<>();
        if (correlation != Correlation.PEARSON && correlation != Correlation.AUTOMATIC) {
            needRows.add("correlation = " + params.getOrDefault(params.correlation()));
        }
        if (missing.equals("pairwise") || missing.equals("em")) {
            needRows.add("missing = " + missing);
        }
        boolean resampled = selection.resamples() > 0;
        boolean gatherable = Tallness.mayGather(numbers.count, numbers.size(), resampled);
        if (!needRows.isEmpty() && !gatherable) {
            throw new InvalidInputException(Tallness.refusal(needRows, numbers.count, numbers.size()));
        }
        if (!needRows.isEmpty() || resampled || !Tallness.isTall(numbers.count, numbers.size())) {
            return numbers.rows();
        }
        NumericFrame.Read moments = numbers.moments(backend);
        // Only with the rows can the checks adopt another estimate.
        return correlation == Correlation.AUTOMATIC
                        && gatherable
                        && !moments.findings().isEmpty()
                ? numbers.rows()
                : moments;
    }
}
