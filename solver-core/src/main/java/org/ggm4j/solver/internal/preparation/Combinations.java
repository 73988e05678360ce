package org.ggm4j.solver.internal.preparation;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ggm4j.Analysis;
import org.ggm4j.Data;
import org.ggm4j.InvalidInputException;
import org.ggm4j.MissingValues;
import org.ggm4j.Remedy;
import org.ggm4j.Selection;
import org.ggm4j.Streaming;
import org.ggm4j.Warning;
import org.ggm4j.internal.Observations;
import org.ggm4j.internal.RowFacts;
import org.ggm4j.solver.internal.preparation.correlation.Samples;

/** The one table of the settings that do not go together. Refusals read it, and so does the advice of every warning. */
public final class Combinations {
    /** Something that a run does, with the words for it. */
    public enum Setting {
        WEIGHTS("weights"),
        FREQUENCIES("frequencies that are fractions, too many to repeat, or in a time series"),
        TIME_SERIES("a time series"),
        COUNTS("counts"),
        EM("EM"),
        PAIR_BY_PAIR("a rank or polychoric correlation"),
        RESAMPLING("resampling"),
        BOOTSTRAP("a bootstrap"),
        REFIT("a refit"),
        POSTERIOR("the posterior"),
        GROUPS("groups that share evidence"),
        COMPARISON("a comparison"),
        HIDDEN_FACTORS("hidden factors"),
        OTHER_RULE("a test, a given lambda or another rule for it"),
        OTHER_METHOD("parallel regression or a test"),
        PAIR_PENALTIES("penalties for single pairs");

        private final String words;

        Setting(String words) {
            this.words = words;
        }
    }

    private record Conflict(Setting one, Set<Setting> others, String reason) {
        Conflict(Setting one, String reason, Setting first, Setting... rest) {
            this(one, EnumSet.of(first, rest), reason);
        }
    }

    private static final String BUILDS_ON_DEFAULT = "it builds on the graph of the default rule";
    private static final List<Conflict> CONFLICTS = List.of(
            new Conflict(Setting.WEIGHTS, "multiply them into one weight", Setting.FREQUENCIES),
            new Conflict(
                    Setting.COUNTS,
                    "the correction for the totals takes all rows alike",
                    Setting.WEIGHTS,
                    Setting.FREQUENCIES),
            new Conflict(
                    Setting.COMPARISON,
                    "rows of different weights cannot trade places",
                    Setting.WEIGHTS,
                    Setting.FREQUENCIES),
            new Conflict(
                    Setting.COMPARISON,
                    "it takes no refit and no bootstrap, and samples no posterior",
                    Setting.REFIT,
                    Setting.BOOTSTRAP,
                    Setting.POSTERIOR),
            new Conflict(
                    Setting.FREQUENCIES,
                    "give them as weights, or repeat the rows",
                    Setting.RESAMPLING,
                    Setting.TIME_SERIES),
            new Conflict(
                    Setting.EM,
                    "EM takes Pearson's, the nonparanormal or the robust correlation; the others use every observed pair",
                    Setting.PAIR_BY_PAIR),
            new Conflict(
                    Setting.POSTERIOR,
                    BUILDS_ON_DEFAULT,
                    Setting.OTHER_RULE,
                    Setting.HIDDEN_FACTORS,
                    Setting.BOOTSTRAP,
                    Setting.PAIR_PENALTIES),
            new Conflict(
                    Setting.GROUPS,
                    BUILDS_ON_DEFAULT,
                    Setting.OTHER_RULE,
                    Setting.HIDDEN_FACTORS,
                    Setting.BOOTSTRAP,
                    Setting.PAIR_PENALTIES),
            new Conflict(Setting.GROUPS, "they take no refit and no posterior", Setting.REFIT, Setting.POSTERIOR));

    /** An analysis can hold these, but the settings that describe one cannot. */
    private static final Conflict ADVISED_AGAINST =
            new Conflict(Setting.HIDDEN_FACTORS, "", Setting.OTHER_METHOD, Setting.REFIT);

    private static final Map<Remedy, Setting> NEEDS = Map.of(
            Remedy.POLYCHORIC,
            Setting.PAIR_BY_PAIR,
            Remedy.EM,
            Setting.EM,
            Remedy.COUNTS,
            Setting.COUNTS,
            Remedy.COUNTS_IN,
            Setting.COUNTS,
            Remedy.TIME_SERIES,
            Setting.TIME_SERIES,
            Remedy.HIDDEN_FACTORS,
            Setting.HIDDEN_FACTORS,
            Remedy.EXACT_TEST,
            Setting.OTHER_RULE,
            Remedy.DEBIASED_TEST,
            Setting.OTHER_RULE,
            Remedy.LAMBDA,
            Setting.OTHER_RULE);

    private final Set<Setting> used = EnumSet.noneOf(Setting.class);

    /** Refuses, by name, the settings of a run that cannot be honoured together. The weights have to be {@link Weights#simplified}. */
    Combinations(Analysis analysis, Data data, Set<Setting> more) {
        RowFacts facts = data instanceof Observations rows ? rows.facts() : RowFacts.NONE;
        if (!analysis.isTimeSeries() && (facts.has(RowFacts.Kind.DAY) || facts.has(RowFacts.Kind.STEP))) {
            throw new InvalidInputException(
                    "days and steps say which rows follow each other, which only a time series uses",
                    List.of(Remedy.TIME_SERIES));
        }

        used.addAll(more);
        note(Setting.WEIGHTS, facts.has(RowFacts.Kind.WEIGHT));
        note(Setting.FREQUENCIES, facts.has(RowFacts.Kind.FREQUENCY));
        note(Setting.TIME_SERIES, analysis.isTimeSeries());
        note(Setting.COUNTS, !analysis.countTables().isEmpty());
        note(
                Setting.EM,
                analysis.missingValues() == MissingValues.EM
                        && data instanceof Observations rows
                        && rows.isIncomplete());
        note(
                Setting.PAIR_BY_PAIR,
                !Samples.isProductMoment(analysis.correlation()) && !more.contains(Setting.COMPARISON));
        note(Setting.RESAMPLING, Streaming.drawsRows(analysis));
        note(Setting.BOOTSTRAP, analysis.bootstrap().isPresent());
        note(Setting.REFIT, analysis.refit().isPresent());
        note(Setting.POSTERIOR, analysis.posteriorSeed().isPresent());
        Selection rule = analysis.selection().orElse(null);
        note(Setting.OTHER_RULE, rule == null || rule.rule() != Selection.Rule.REFINED);

        for (Conflict conflict : CONFLICTS) {
            for (Setting other : conflict.others()) {
                if (used.contains(conflict.one()) && used.contains(other)) {
                    throw new InvalidInputException(conflict.one().words + " cannot be combined with " + other.words
                            + ": " + conflict.reason());
                }
            }
        }
    }

    private void note(Setting setting, boolean applies) {
        if (applies) {
            used.add(setting);
        }
    }

    /** Returns the setting in use that rules a remedy out. */
    private Optional<Setting> obstacle(Remedy remedy) {
        Setting needed = NEEDS.get(remedy);
        return needed == null
                ? Optional.empty()
                : Stream.concat(CONFLICTS.stream(), Stream.of(ADVISED_AGAINST))
                        .flatMap(conflict -> conflict.one() == needed
                                ? conflict.others().stream()
                                : conflict.others().contains(needed) ? Stream.of(conflict.one()) : Stream.empty())
                        .filter(used::contains)
                        .findFirst();
    }

    /** Returns a warning without the remedies that this run would refuse, and says what is in their way. */
    public Warning advised(Warning warning) {
        Optional<Setting> obstacle = warning.remedies().stream()
                .flatMap(remedy -> obstacle(remedy).stream())
                .findFirst();
        return obstacle.isEmpty() || warning.isHandled()
                ? warning
                : warning.withAdvice(
                        warning.advice() + " That needs a run without " + obstacle.get().words + ".",
                        warning.remedies().stream()
                                .filter(remedy -> obstacle(remedy).isEmpty())
                                .toArray(Remedy[]::new));
    }
}
