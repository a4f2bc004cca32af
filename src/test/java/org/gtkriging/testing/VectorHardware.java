package org.gtkriging.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What this JVM and processor offer the Vector API, found by other means than the product's. */
public final class VectorHardware {
    private VectorHardware() {}

    /** The doubles in a preferred vector. Skips the test without the module or HotSpot's optimising compiler. */
    public static int assumeLanes() {
        assumeTrue(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent(), "No module jdk.incubator.vector");
        assumeTrue(optimises(), "No optimising compiler, so vectors would be emulated");
        try {
            Object species = Class.forName("jdk.incubator.vector.DoubleVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            return (int) Class.forName("jdk.incubator.vector.VectorSpecies")
                    .getMethod("length")
                    .invoke(species);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The Vector API has changed", e);
        }
    }

    private static boolean optimises() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm != null
                    && vm.getVMOption("UseCompiler").getValue().equals("true")
                    && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
