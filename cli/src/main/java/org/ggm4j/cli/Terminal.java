package org.ggm4j.cli;

import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.ggm4j.ProgressListener;
import org.ggm4j.Warning;

/** The command's three streams. Standard output is for results alone; progress is one line of standard error. */
final class Terminal implements ProgressListener {
    private static final long QUIET_NANOS = 700_000_000;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int BAR = 24;

    final InputStream in;
    final Writer out;
    final PrintWriter err;
    boolean showsProgress;

    private long nextDraw = System.nanoTime() + QUIET_NANOS;
    private int drawn;
    private final List<Warning> notes = new ArrayList<>();

    Terminal(InputStream in, OutputStream out, OutputStream err, boolean showsProgress) {
        this.in = in;
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
        this.showsProgress = showsProgress;
    }

    @Override
    public synchronized void onProgress(String stage, double fraction) {
        if (showsProgress && System.nanoTime() - nextDraw >= 0) {
            nextDraw = System.nanoTime() + REDRAW_NANOS;
            int filled = (int) (BAR * Math.min(1, fraction));
            draw(stage + " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] "
                    + (int) (100 * Math.min(1, fraction)) + "%");
        }
    }

    synchronized void clearProgress() {
        if (drawn > 0) {
            draw("");
        }
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())) + (line.isEmpty() ? "\r" : ""));
        err.flush();
        drawn = line.length();
    }

    /** Keeps a note until the next message, which in a run that goes well follows its result. */
    synchronized void note(Warning warning) {
        notes.add(warning);
    }

    /** Prints the notes that are waiting. Only a terminal has a width to wrap them to. */
    synchronized void flushNotes() {
        clearProgress();
        err.print(NoteText.of(notes, Integer.getInteger("ggm.columns", Integer.MAX_VALUE) - 1));
        err.flush();
        notes.clear();
    }

    synchronized void say(String message) {
        flushNotes();
        err.println(message);
    }
}
