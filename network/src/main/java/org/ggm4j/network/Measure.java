package org.ggm4j.network;

/** The measures of a node, as the R packages qgraph, networktools and bootnet define them. w is an edge's weight. Later releases may add more. */
public enum Measure {
    /** The number of neighbours. */
    DEGREE,
    /** Σ |w|. */
    STRENGTH,
    /** Σ w. */
    EXPECTED_INFLUENCE,
    /** 1/Σ d, on shortest paths with lengths 1/|w|. In a graph of several parts it is that within the largest, and NaN outside it. */
    CLOSENESS,
    /** How many of those paths lead through the node. Each unordered pair counts once, shared among its equally short paths. */
    BETWEENNESS,
    /** The share of the variable's variance that its neighbours explain. It comes from the data: see {@link NodeMeasures#withPredictability}. */
    PREDICTABILITY,
    /** Σ |w| over the neighbours in other communities. */
    BRIDGE_STRENGTH,
    /** Σ w over the neighbours in other communities. */
    BRIDGE_EXPECTED_INFLUENCE
}
