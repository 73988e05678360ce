package org.ggm4j.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.ggm4j.Warning;

/** Lays notes out for a reader: a line for each finding, and one for what to do. What needs the reader comes last. */
final class NoteText {
    private static final String INDENT = "      ";

    private NoteText() {}

    static String of(List<Warning> notes, int width) {
        return section(
                        "Done for you:",
                        notes.stream().filter(Warning::isHandled).toList(),
                        width)
                + section(
                        "For you to consider:",
                        notes.stream().filter(note -> !note.isHandled()).toList(),
                        width);
    }

    /** Findings that lead to the same advice have one cause, and get it once. */
    private static String section(String heading, List<Warning> notes, int width) {
        StringBuilder text = new StringBuilder(notes.isEmpty() ? "" : heading + "\n");
        notes.stream()
                .collect(Collectors.groupingBy(Warning::advice, LinkedHashMap::new, Collectors.toList()))
                .forEach((advice, alike) -> {
                    alike.forEach(note ->
                            text.append(wrapped("note: " + note.withAdvice("").message(), width)));
                    text.append(advice.isEmpty() ? "" : wrapped(INDENT + advice, width));
                });
        return text.toString();
    }

    private static String wrapped(String line, int width) {
        StringBuilder text = new StringBuilder();
        String rest = line;
        for (int cut = rest.lastIndexOf(' ', width);
                rest.length() > width && cut > INDENT.length();
                cut = rest.lastIndexOf(' ', width)) {
            text.append(rest, 0, cut).append('\n');
            rest = INDENT + rest.substring(cut + 1);
        }
        return text.append(rest).append('\n').toString();
    }
}
