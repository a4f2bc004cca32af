package org.gtkriging.estimate;

import org.jspecify.annotations.Nullable;

/** Finds the kernels that this JVM can run. */
final class KernelChoice {
    private KernelChoice() {}

    static Kernels best() {
        Kernels vector = vector();
        return vector == null ? new PlainKernels() : vector;
    }

    /** The Vector API's kernels, or null where they are missing or would be emulated. */
    static @Nullable Kernels vector() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty() || !hasOptimisingCompiler()) {
            return null;
        }
        try {
            return Class.forName("org.gtkriging.estimate.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // The constructor refuses narrow vectors, and an incubating API may change in a later Java.
            return null;
        }
    }

    /** HotSpot says "emulated-client" when it stops at its first compiler. */
    private static boolean hasOptimisingCompiler() {
        String info = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && info.contains("mixed mode")
                && !info.contains("emulated-client");
    }
}
