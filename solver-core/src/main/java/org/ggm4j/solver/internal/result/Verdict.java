package org.ggm4j.solver.internal.result;

import java.util.OptionalDouble;
import org.ggm4j.Certificate;

/** A {@link Certificate}. */
public record Verdict(double violation, OptionalDouble dualityGap) implements Certificate {}
