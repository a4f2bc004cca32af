package org.gtkriging.internal.linalg;

import org.jspecify.annotations.Nullable;

/** Loads the classes in {@code src/vector}, if this JVM can run them well. */
public final class VectorApi {
    private VectorApi() {}

    /** The implementation of an interface on the Vector API, or null where that is missing or would be emulated. */
    public static <T> @Nullable T load(Class<T> type, String simpleName) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty() || !hasOptimisingCompiler()) {
            return null;
        }
        try {
            return Class.forName(type.getPackageName() + "." + simpleName)
                    .asSubclass(type)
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
