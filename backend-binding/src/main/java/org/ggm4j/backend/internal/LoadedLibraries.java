package org.ggm4j.backend.internal;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;

/**
 * The native libraries that the process holds. Linux gives a name to the first library that claims it, so the binding may be
 * tied to the host's OpenBLAS and not to its own. Other systems bind by path, and have no such list.
 */
final class LoadedLibraries {
    private static final Path MAPS = Path.of("/proc/self/maps");
    private static final String CACHE_PROPERTY = "org.bytedeco.javacpp.cachedir";

    private record Region(long from, long to, String file) {}

    private final List<Region> regions = new ArrayList<>();

    LoadedLibraries() throws IOException {
        for (String line :
                Files.isReadable(MAPS) ? Files.readAllLines(MAPS, StandardCharsets.ISO_8859_1) : List.<String>of()) {
            int dash = line.indexOf('-');
            int path = line.indexOf('/');
            if (path > 0) {
                regions.add(new Region(
                        Long.parseUnsignedLong(line, 0, dash, 16),
                        Long.parseUnsignedLong(line, dash + 1, line.indexOf(' '), 16),
                        new String(
                                line.substring(path).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)));
            }
        }
    }

    /**
     * Gives this class loader's JavaCPP a cache of its own if another's has loaded from the usual one. A JVM lends each file to one
     * loader only, and JavaCPP would answer the refusal by linking the cache to whatever libraries the system has.
     */
    void avoidUsedCache() throws IOException {
        if (!Loader.getLoadedLibraries().isEmpty()) {
            return;
        }
        String given = System.getProperty(CACHE_PROPERTY);
        File usual = new File(given != null ? given : System.getProperty("user.home") + "/.javacpp/cache")
                .getCanonicalFile();
        String cache = usual.getPath();
        for (int copy = 2; holdsFileIn(cache); copy++) {
            cache = new File(usual, "loader-" + copy).getPath();
        }
        if (!cache.equals(usual.getPath())) {
            // JavaCPP reads the property once, and has no other way to be told.
            System.setProperty(CACHE_PROPERTY, cache);
            try {
                Loader.getCacheDir();
            } finally {
                if (given == null) {
                    System.clearProperty(CACHE_PROPERTY);
                } else {
                    System.setProperty(CACHE_PROPERTY, given);
                }
            }
        }
    }

    private boolean holdsFileIn(String folder) {
        return regions.stream().anyMatch(region -> region.file().startsWith(folder + "/"));
    }

    /** Returns whether an OpenBLAS of the host's own lacks one of some routines. It has the name by which the binding asks for LAPACK. */
    boolean hostLacks(String... routines) throws IOException {
        for (String file : regions.stream()
                .map(Region::file)
                .filter(name -> name.matches(".*/libopenblas[^/]*[.]so[.0-9]*") && !name.contains("/org/bytedeco/"))
                .distinct()
                .toList()) {
            String bytes = new String(Files.readAllBytes(Path.of(file)), StandardCharsets.ISO_8859_1);
            if (bytes.contains("libopenblas.so.0\0")
                    && Arrays.stream(routines).anyMatch(routine -> !bytes.contains(routine + '\0'))) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the library that holds an address has a routine. Finding it in some other library would prove nothing. */
    boolean isBeside(Pointer known, String routine) throws IOException {
        Pointer found = Loader.addressof(routine);
        if (found == null || found.isNull()) {
            return false;
        }
        String file = fileAt(known);
        return file.equals(fileAt(found))
                || new String(Files.readAllBytes(Path.of(file)), StandardCharsets.ISO_8859_1).contains(routine + '\0');
    }

    private String fileAt(Pointer pointer) {
        for (Region region : regions) {
            if (region.from() <= pointer.address() && pointer.address() < region.to()) {
                return region.file();
            }
        }
        return "";
    }
}
