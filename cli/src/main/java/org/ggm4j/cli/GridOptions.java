package org.ggm4j.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe a grid of λ. */
final class GridOptions {
    @Option(
            names = "--grid",
            paramLabel = "LAMBDA",
            split = ",",
            description = "The values of lambda to try. Default: automatic.")
    double @Nullable [] values;

    @Option(names = "--grid-size", paramLabel = "N", description = "The points of the automatic grid. Default: 30.")
    @Nullable
    Integer size;

    @Option(
            names = "--grid-ratio",
            paramLabel = "R",
            description = "End the automatic grid at this share of its largest lambda.")
    @Nullable
    Double ratio;
}
