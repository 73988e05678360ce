package org.ggm4j.cli;

import java.util.Locale;
import org.ggm4j.PartialCorrelationTest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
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
            converter = LowerCase.class,
            description =
                    "How to choose lambda: refined (default), ebic, refit-ebic, cv or stars. posterior samples graphs instead, and gives each edge a probability.")
    @Nullable
    String rule;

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

    /** Every choice may be typed in any case. */
    static final class LowerCase implements CommandLine.ITypeConverter<String> {
        @Override
        public String convert(String given) {
            return given.toLowerCase(Locale.ROOT);
        }
    }
}
