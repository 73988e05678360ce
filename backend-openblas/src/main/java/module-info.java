/** The OpenBLAS backend. Its native libraries are modules too, which only the command line can add. */
module org.ggm4j.backend.openblas {
    requires transitive org.ggm4j;
    requires org.ggm4j.backend.binding;
    requires org.bytedeco.openblas;
    requires static org.jspecify;

    exports org.ggm4j.backend.openblas;

    provides org.ggm4j.spi.BackendProvider with
            org.ggm4j.backend.openblas.OpenBlasProvider;
}
