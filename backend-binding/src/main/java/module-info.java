/** What the backends on OpenBLAS share. It is no API. */
@SuppressWarnings("module") // Those backends are compiled after this module.
module org.ggm4j.backend.binding {
    requires transitive org.ggm4j;
    requires org.bytedeco.openblas;
    requires static org.jspecify;

    exports org.ggm4j.backend.internal to
            org.ggm4j.backend.openblas;
}
