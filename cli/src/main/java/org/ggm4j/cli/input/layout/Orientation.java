package org.ggm4j.cli.input.layout;

/** What the rows of a file are. */
public enum Orientation {
    /** Each row is an observation. */
    OBSERVATIONS,
    /** Each row is a variable. */
    VARIABLES,
    /** Rows and columns are both variables. */
    MATRIX
}
