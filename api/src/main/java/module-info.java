/** Data, estimators and results, and the SPI that backends implement. */
@SuppressWarnings("module") // The solver module is compiled after this one.
module org.ggm4j {
    requires static org.jspecify;

    exports org.ggm4j;
    exports org.ggm4j.spi;
    exports org.ggm4j.internal to
            org.ggm4j.solver;
}
