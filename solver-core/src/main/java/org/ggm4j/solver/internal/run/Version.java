package org.ggm4j.solver.internal.run;

/** The version of ggm4j, as its jar or module states it. */
public final class Version {
    private Version() {}

    public static String get() {
        String version = Version.class.getPackage().getImplementationVersion();
        if (version == null && Version.class.getModule().isNamed()) {
            version = Version.class.getModule().getDescriptor().rawVersion().orElse(null);
        }
        return version == null ? "unreleased" : version;
    }
}
