package org.ggm4j.cli;

import java.util.Arrays;
import java.util.Objects;
import org.ggm4j.Data;
import org.ggm4j.DebiasedTest;
import org.ggm4j.Estimator;
import org.ggm4j.InvalidInputException;
import org.ggm4j.LambdaRule;
import org.ggm4j.PartialCorrelationTest;
import org.ggm4j.Selection;
import org.ggm4j.SymmetricParallelRegression;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide how many edges there are: a λ, a rule for choosing one, or a test's level. */
final class ChoiceOptions {
    @Option(
            names = "--lambda",
            paramLabel = "L",
            description =
                    "The penalty: a number (larger is sparser), paper for log(p)/n, or theory for its square root. Default: chosen from the data.")
    @Nullable
    String lambda;

    @Option(
            names = "--select",
            paramLabel = "RULE",
            description = "How to choose lambda: refined (default), ebic, refit-ebic, cv or stars.")
    Selection.@Nullable Rule rule;

    @Option(
            names = "--gamma",
            paramLabel = "G",
            description = "For ebic (0.5), refit-ebic (0.25) and refined (0.7): larger is sparser.")
    @Nullable
    Double gamma;

    @Option(
            names = {"--folds", "--subsamples"},
            paramLabel = "N",
            description = "For cv (5) and stars (20).")
    @Nullable
    Integer resamples;

    @Option(names = "--instability", paramLabel = "B", description = "For stars. Default: 0.05.")
    @Nullable
    Double instability;

    @Option(
            names = "--level",
            paramLabel = "A",
            description = "For test, and for debiased the share of edges that may be false. Default: 0.05.")
    @Nullable
    Double level;

    @Option(
            names = "--correction",
            paramLabel = "NAME",
            description = "For test: holm (default), bonferroni, benjamini-hochberg (bh) or none.")
    PartialCorrelationTest.@Nullable Correction correction;

    @Option(
            names = "--df",
            paramLabel = "RULE",
            description = "For test: exact (n - p, the default) or paper (n - p - 2).")
    PartialCorrelationTest.@Nullable DegreesOfFreedom freedom;

    @Mixin
    GridOptions grid = new GridOptions();

    /** Rejects flags that contradict each other or have no effect, and a bad λ. */
    void check(ModelOptions model) {
        boolean test = model.isTest();
        boolean selecting = rule != null || gamma != null || resamples != null || instability != null || grid.isGiven();
        Spellings.requireFor(level != null, test, "--level", "to --method test and debiased");
        Spellings.requireFor(
                correction != null || freedom != null,
                model.method == ModelOptions.Method.TEST,
                "--correction or --df",
                "to --method test");
        Spellings.requireFor(lambda != null || selecting, !test, "--lambda or a flag of --select", "to gl, pr and spr");
        Spellings.requireFor(selecting, lambda == null, "--select, with its settings and grid,", "without --lambda");
        if (lambda != null && formula() == null) {
            SymmetricParallelRegression.withLambda(number());
        }
    }

    /** Returns whether the default rule chooses the graph. */
    boolean isDefault(ModelOptions model) {
        return !model.isTest() && lambda == null && rule == null;
    }

    private @Nullable LambdaRule formula() {
        return Arrays.stream(LambdaRule.values())
                .filter(formula -> formula.name().equalsIgnoreCase(lambda))
                .findFirst()
                .orElse(null);
    }

    private double number() {
        try {
            return Double.parseDouble(Objects.requireNonNull(lambda));
        } catch (NumberFormatException e) {
            throw new InvalidInputException(
                    "--lambda must be a number such as 0.1, paper or theory, not '" + lambda + "'");
        }
    }

    double lambda(Data data) {
        LambdaRule formula = formula();
        return formula != null ? formula.lambda(data) : number();
    }

    Selection selection(long seed) {
        Selection selection = switch (rule == null ? Selection.Rule.REFINED : rule) {
            case REFINED -> Selection.refined();
            case EBIC -> Selection.ebic();
            case REFIT_EBIC -> Selection.refitEbic();
            case CROSS_VALIDATION -> Selection.crossValidation();
            case STARS -> Selection.stars();
        };
        selection = gamma == null ? selection : selection.withGamma(gamma);
        selection = resamples == null ? selection : selection.withResamples(resamples);
        selection = instability == null ? selection : selection.withInstability(instability);
        return selection.withGrid(grid.grid()).withSeed(seed);
    }

    Estimator<?> test(ModelOptions model) {
        PartialCorrelationTest test = PartialCorrelationTest.withLevel(level == null ? 0.05 : level);
        return model.method == ModelOptions.Method.DEBIASED
                ? DebiasedTest.withLevel(test.level())
                : test.withCorrection(correction == null ? test.correction() : correction)
                        .withDegreesOfFreedom(freedom == null ? test.degreesOfFreedom() : freedom);
    }
}
