package dev.strayd.spec;

import static java.util.Objects.requireNonNullElse;

/** Tells the release and build of the running program. */
public final class Version {
    private Version() {}

    public static String current() {
        return requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }
}
