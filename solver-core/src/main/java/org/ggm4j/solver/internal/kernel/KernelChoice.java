package org.ggm4j.solver.internal.kernel;

/** Loads the vector kernels by name, so that no other class mentions the incubator module. */
final class KernelChoice {
    private KernelChoice() {}

    static Kernels choose() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return new PlainKernels("the optimising compiler is off");
        }
        try {
            KernelChoice.class
                    .getModule()
                    .addReads(Class.forName("jdk.incubator.vector.DoubleVector").getModule());
            Kernels vector = Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return vector.lanes() > 1 ? vector : new PlainKernels("the processor has no vector registers");
        } catch (ClassNotFoundException e) {
            return new PlainKernels("java was started without --add-modules jdk.incubator.vector");
        } catch (ReflectiveOperationException | LinkageError e) {
            return new PlainKernels("the Vector API failed to load: " + e);
        }
    }
}
