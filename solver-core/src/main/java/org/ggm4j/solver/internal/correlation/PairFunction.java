package org.ggm4j.solver.internal.correlation;

/** A symmetric matrix given by a rule. */
@FunctionalInterface
public interface PairFunction {
    double at(int i, int j);
}
