/** The JUnit suite that every backend must pass. */
@SuppressWarnings("module") // JUnit's engine need not be there to compile.
module org.ggm4j.contract {
    requires transitive org.ggm4j;
    requires transitive org.junit.jupiter.api;
    requires transitive org.junit.jupiter.params;
    requires static org.jspecify;

    exports org.ggm4j.contract;

    opens org.ggm4j.contract to
            org.junit.platform.commons;
}
