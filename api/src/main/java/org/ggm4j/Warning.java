package org.ggm4j;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Something that the reader of a result should know. Programs can rely on its code, which keeps its meaning in every release, and on
 * its variables, rows, values and remedies. The sentences are for people, and may be reworded. Later releases may add codes.
 */
public final class Warning implements Serializable {
    /** What the warning is about. */
    private record Subject(String group, List<String> variables, List<Integer> rows, Map<String, Double> values)
            implements Serializable {}

    /** What is to be done, or has been. */
    private record Action(String advice, List<Remedy> remedies, boolean handled) implements Serializable {}

    private final String code;
    private final String finding;
    private final Subject subject;
    private final Action action;

    private Warning(String code, String finding, Subject subject, Action action) {
        this.code = Objects.requireNonNull(code);
        this.finding = Objects.requireNonNull(finding);
        this.subject = subject;
        this.action = action;
    }

    /** Returns a warning that concerns no variable in particular, and gives no advice. */
    public static Warning of(String code, String finding) {
        return new Warning(
                code, finding, new Subject("", List.of(), List.of(), Map.of()), new Action("", List.of(), false));
    }

    /** Returns the same warning with its finding in other words. */
    public Warning withFinding(String words) {
        return new Warning(code, words, subject, action);
    }

    /** Returns the same warning about these variables. */
    public Warning withVariables(List<String> names) {
        return new Warning(code, finding, new Subject(subject.group(), List.copyOf(names), rows(), values()), action);
    }

    /** Returns the same warning about the rows with these indices. */
    public Warning withRows(List<Integer> indices) {
        return new Warning(
                code, finding, new Subject(subject.group(), variables(), List.copyOf(indices), values()), action);
    }

    /** Returns the same warning about one of several groups of rows. */
    public Warning withGroup(String label) {
        return new Warning(
                code, finding, new Subject(Objects.requireNonNull(label), variables(), rows(), values()), action);
    }

    /** Returns the same warning with one more of its {@link #values()}. */
    public Warning withValue(String name, double value) {
        Map<String, Double> all = new TreeMap<>(values());
        all.put(name, value);
        return new Warning(
                code,
                finding,
                new Subject(subject.group(), variables(), rows(), Collections.unmodifiableMap(all)),
                action);
    }

    /** Returns the same warning with what to do about it, in words and as data. */
    public Warning withAdvice(String advice, Remedy... remedies) {
        return new Warning(
                code, finding, subject, new Action(Objects.requireNonNull(advice), List.of(remedies), isHandled()));
    }

    /** Returns the same warning as one that {@link #isHandled()}. */
    public Warning asHandled() {
        return new Warning(code, finding, subject, new Action(advice(), remedies(), true));
    }

    /** Returns the kind of warning, in lower case with hyphens, such as {@code not-converged}. The manual lists them. */
    public String code() {
        return code;
    }

    /** Returns all the sentences meant for people: the group, the finding and the advice. */
    public String message() {
        return (subject.group().isEmpty() ? "" : "Group " + subject.group() + ": ")
                + finding
                + (advice().isEmpty() ? "" : " " + advice());
    }

    /** Returns what was found, in words. */
    public String finding() {
        return finding;
    }

    /** Returns what to do about it, or what was done, in words. It may be empty. */
    public String advice() {
        return action.advice();
    }

    /** Returns the changes to the analysis that the advice speaks of. */
    public List<Remedy> remedies() {
        return action.remedies();
    }

    /** Returns whether the matter has been dealt with, so that the warning only tells what was done. */
    public boolean isHandled() {
        return action.handled();
    }

    /** Returns the group concerned, such as A or B in a comparison. */
    public Optional<String> group() {
        return subject.group().isEmpty() ? Optional.empty() : Optional.of(subject.group());
    }

    /** Returns the names of all the variables concerned, of which the message may quote only the first few. */
    public List<String> variables() {
        return subject.variables();
    }

    /** Returns the indices, from 0, of all the rows concerned. The message counts rows from 1. */
    public List<Integer> rows() {
        return subject.rows();
    }

    /** Returns the figures of the finding by name, such as {@code violation}. */
    public Map<String, Double> values() {
        return subject.values();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning that
                && code.equals(that.code)
                && finding.equals(that.finding)
                && subject.equals(that.subject)
                && action.equals(that.action);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, finding, variables(), rows());
    }

    @Override
    public String toString() {
        return code + ": " + message();
    }

    /** Serves results that were implemented outside this library, and have only messages. */
    static List<Warning> uncoded(List<String> messages) {
        return messages.stream().map(message -> of("other", message)).toList();
    }
}
