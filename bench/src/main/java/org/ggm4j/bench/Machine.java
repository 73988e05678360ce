package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.ggm4j.solver.Solver;
import org.ggm4j.spi.Backend;
import org.ggm4j.spi.BackendProvider;

/** The hardware and software that figures depend on. */
final class Machine {
    private Machine() {}

    static Map<String, Object> describe() {
        Map<String, Object> machine = new LinkedHashMap<>();
        machine.put("processor", systemFact("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")));
        machine.put("cores", Runtime.getRuntime().availableProcessors());
        machine.put("memory", systemFact("/proc/meminfo", "MemTotal").orElse("unknown"));
        machine.put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        machine.put("jdk", System.getProperty("java.vm.name") + " " + Runtime.version());
        machine.put("kernels", Solver.kernels());
        // OpenBLAS names the kernel that it chose only as it loads, and only if asked to beforehand.
        String log = Child.run(Child.java(List.of(), Machine.class), Map.of("OPENBLAS_VERBOSE", "2"), 120)
                .output();
        machine.put(
                "openblas_kernel",
                log.lines()
                        .filter(line -> line.startsWith("Core: "))
                        .map(line -> line.substring(6))
                        .findFirst()
                        .orElse("unknown"));
        machine.put("ggm4j", Solver.version());
        return machine;
    }

    /** Loads the ND4J backend. */
    public static void main(String[] arguments) {
        Solver.builder().backend("nd4j").build().close();
    }

    /** Returns this process's VmRSS (resident now) or VmHWM (at its peak) in MB; NaN except on Linux. */
    static double residentMegabytes(String key) {
        return systemFact("/proc/self/status", key)
                .map(value -> Double.parseDouble(value.replace("kB", "")) / 1024)
                .orElse(Double.NaN);
    }

    private static Optional<String> systemFact(String file, String key) {
        try {
            return Files.readAllLines(Path.of(file)).stream()
                    .filter(line -> line.startsWith(key))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }

    static Backend backend(String name) {
        return ServiceLoader.load(BackendProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow()
                .load();
    }
}
