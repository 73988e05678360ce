package org.ggm4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.ggm4j.solver.BackendStatus;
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
        machine.put(
                "backends",
                Solver.backends().stream().map(BackendStatus::toString).toList());
        machine.put("ggm4j", Solver.version());
        return machine;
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
