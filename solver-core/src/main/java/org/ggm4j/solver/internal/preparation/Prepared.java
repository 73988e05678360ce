package org.ggm4j.solver.internal.preparation;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.internal.Moments;
import org.ggm4j.solver.internal.method.Sample;
import org.ggm4j.solver.internal.preparation.correlation.Frame;
import org.ggm4j.solver.internal.preparation.correlation.Lags;
import org.ggm4j.solver.internal.preparation.correlation.Samples;
import org.ggm4j.solver.internal.runtime.Stopwatch;
import org.ggm4j.solver.internal.runtime.Work;
import org.jspecify.annotations.Nullable;

/** Data that is ready for its estimate of S: prepared rows, or a covariance. S is made once, when it is first needed. */
public final class Prepared {
    private final @Nullable Frame frame;
    private final Function<Work, Sample> estimate;
    private final List<Warning> findings;
    private final @Nullable Combinations combinations;
    private @Nullable Sample sample;

    /** Takes rows that have been checked in their groups. */
    public Prepared(Frame frame) {
        this(frame, List.of(), null, work -> Samples.of(frame, true, work));
    }

    Prepared(Frame frame, List<Warning> findings, Combinations combinations, boolean checked) {
        this(frame, findings, combinations, work -> Samples.of(frame, true, checked, work));
    }

    public static Prepared ofResample(Frame frame) {
        return new Prepared(frame, List.of(), null, work -> Samples.of(frame, false, work));
    }

    Prepared(Moments moments, List<Warning> findings, Combinations combinations, boolean checked) {
        this(null, findings, combinations, work -> Samples.of(moments, checked, work));
    }

    private Prepared(
            @Nullable Frame frame,
            List<Warning> findings,
            @Nullable Combinations combinations,
            Function<Work, Sample> estimate) {
        this.frame = frame;
        this.combinations = combinations;
        this.findings = advised(findings);
        this.estimate = estimate;
    }

    public List<Warning> findings() {
        return findings;
    }

    /** Returns some warnings with only the remedies that go with the settings. */
    public List<Warning> advised(Collection<Warning> warnings) {
        Set<Warning> advised = new LinkedHashSet<>();
        for (Warning warning : warnings) {
            advised.add(combinations == null ? warning : combinations.advised(warning));
        }
        return List.copyOf(advised);
    }

    /** Returns the same rows with more to say of them. */
    public Prepared with(Frame other, List<Warning> more) {
        return new Prepared(other, more, combinations, work -> Samples.of(other, true, work));
    }

    /** Returns the rows, for a {@code purpose} that cannot do without them. */
    public Frame frame(String purpose) {
        if (frame == null) {
            throw new InvalidInputException(
                    purpose + " resamples the observations, which a covariance matrix does not have");
        }
        return frame;
    }

    public synchronized Sample sample(Work work) {
        if (sample == null) {
            sample = work.stopwatch()
                    .time(Stopwatch.Phase.CORRELATIONS, () -> estimate.apply(work))
                    .after(findings);
        }
        return sample;
    }

    public synchronized boolean hasSample() {
        return sample != null;
    }

    public Optional<Lags> lags() {
        return Optional.ofNullable(frame == null ? null : frame.lags());
    }
}
