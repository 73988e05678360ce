/** The JUnit suite that every backend must pass. */
open module org.ggm4j.contract {
    requires transitive org.ggm4j;
    requires transitive org.junit.jupiter.api;
    requires transitive org.junit.jupiter.params;
    requires static org.jspecify;

    exports org.ggm4j.contract;
}
