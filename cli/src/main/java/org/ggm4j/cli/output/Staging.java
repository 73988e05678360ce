package org.ggm4j.cli.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;

/**
 * Writes files beside their destination and moves them into place together, so that a run which fails or is interrupted
 * leaves what was there. Creating it proves, before any work, that the destination can be written.
 */
public final class Staging implements AutoCloseable {
    /** Writes one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path folder;
    private final Path scratch;
    /** The folders that were made for this run, innermost first. */
    private final List<Path> created = new ArrayList<>();

    private final List<String> written = new ArrayList<>();
    private final Thread onInterrupt = new Thread(this::discard);
    private boolean finished;

    /** Prepares to write or remove the files with these names, none of which may be an input. */
    public Staging(Path folder, List<String> names, List<Path> inputs) {
        this.folder = folder;
        try {
            for (String name : names) {
                checkTarget(folder.resolve(name), inputs);
            }
            for (Path at = folder.toAbsolutePath(); at != null && !Files.exists(at); at = at.getParent()) {
                created.add(at);
            }
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            scratch = Files.createTempDirectory(folder, ".ggm-");
        } catch (IOException e) {
            throw new InvalidInputException("cannot write to " + folder + ": " + reason(e));
        }
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    private static void checkTarget(Path target, List<Path> inputs) throws IOException {
        if (Files.exists(target) && !(Files.isRegularFile(target) && Files.isWritable(target))) {
            throw new InvalidInputException("cannot write " + target + ": it is read-only, or not a plain file");
        }
        for (Path input : inputs) {
            if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                throw new InvalidInputException(
                        "the results would overwrite the input " + target + "; choose another --out");
            }
        }
    }

    private static String reason(IOException e) {
        if (e instanceof java.nio.file.FileAlreadyExistsException) {
            return "a file is in the way";
        }
        if (e instanceof AccessDeniedException || e instanceof NoSuchFileException) {
            return "files cannot be created there";
        }
        return e instanceof java.nio.file.FileSystemException known && known.getReason() != null
                ? known.getReason()
                : String.valueOf(e.getMessage());
    }

    public void write(String name, Content content) throws IOException {
        try (Writer out = create(name)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new IOException("cannot write " + folder.resolve(name) + ": " + reason(e), e);
        }
    }

    /** Writes several files, two at a time if asked to, and fails only once none is being written. */
    void write(Map<String, Content> files, boolean sideBySide) throws IOException {
        Queue<Map.Entry<String, Content>> left = new ConcurrentLinkedQueue<>(files.entrySet());
        Queue<IOException> failures = new ConcurrentLinkedQueue<>();
        IntStream.range(0, sideBySide ? 2 : 1).parallel().forEach(writer -> {
            for (Map.Entry<String, Content> file = left.poll(); file != null; file = left.poll()) {
                try {
                    write(file.getKey(), file.getValue());
                } catch (IOException e) {
                    failures.add(e);
                }
            }
        });
        if (!failures.isEmpty()) {
            throw failures.remove();
        }
    }

    private Writer create(String name) throws IOException {
        return new BufferedWriter(new OutputStreamWriter(open(name), StandardCharsets.UTF_8), 1 << 16);
    }

    /** Starts a file of bytes, which the caller closes. */
    synchronized OutputStream open(String name) throws IOException {
        written.add(name);
        return Files.newOutputStream(scratch.resolve(name));
    }

    /** Moves the files into place and removes the obsolete ones that none replaces. An interrupt waits for this to end. */
    public synchronized void commit(List<String> obsolete) throws IOException {
        if (finished) {
            throw new IOException("the run was interrupted");
        }
        for (String name : written) {
            Files.move(scratch.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        for (String name : obsolete) {
            if (!written.contains(name)) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
        created.clear();
    }

    private synchronized void discard() {
        finished = true;
        // Best effort: what cannot be removed is only litter, and must not hide the run's own error.
        written.forEach(name -> scratch.resolve(name).toFile().delete());
        scratch.toFile().delete();
        created.forEach(made -> made.toFile().delete());
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException alreadyShuttingDown) {
            return;
        }
    }
}
