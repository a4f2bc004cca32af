package org.gtkriging.internal;

import java.util.Objects;

/** The version of this build. */
public final class Version {
    private Version() {}

    /** As the jar's manifest has it. */
    public static String text() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
