package org.ggm4j.simulation;

import java.util.Locale;
import org.ggm4j.Graph;
import org.ggm4j.InvalidInputException;

/** How well an estimated graph matches the true one, over all pairs. A ratio of 0 to 0 counts as 0. */
public final class Scores {
    private final long truePositives;
    private final long falsePositives;
    private final long falseNegatives;
    private final long trueNegatives;

    private Scores(Graph estimate, Graph truth) {
        truePositives = estimate.edges().stream()
                .filter(edge -> truth.hasEdge(edge.source(), edge.target()))
                .count();
        falsePositives = estimate.edgeCount() - truePositives;
        falseNegatives = truth.edgeCount() - truePositives;
        trueNegatives = truth.variableCount() * (truth.variableCount() - 1L) / 2
                - truePositives
                - falsePositives
                - falseNegatives;
    }

    /** Compares two graphs on the same variables, matched by index. */
    public static Scores of(Graph estimate, Graph truth) {
        if (estimate.variableCount() != truth.variableCount()) {
            throw new InvalidInputException("the estimate has " + estimate.variableCount()
                    + " variables, but the truth has " + truth.variableCount());
        }
        return new Scores(estimate, truth);
    }

    /** Returns TP, the true edges that were found. */
    public long truePositives() {
        return truePositives;
    }

    /** Returns FP, the edges that were found and are not true. */
    public long falsePositives() {
        return falsePositives;
    }

    /** Returns FN, the true edges that were missed. */
    public long falseNegatives() {
        return falseNegatives;
    }

    /** Returns TN, the pairs that are an edge in neither graph. */
    public long trueNegatives() {
        return trueNegatives;
    }

    /** Returns (TP + TN) over all pairs. On a sparse truth even the empty graph scores well by this. */
    public double accuracy() {
        return ratio(truePositives + trueNegatives, truePositives + trueNegatives + falsePositives + falseNegatives);
    }

    /** Returns TP/(TP + FP). */
    public double precision() {
        return ratio(truePositives, truePositives + falsePositives);
    }

    /** Returns TP/(TP + FN). */
    public double recall() {
        return ratio(truePositives, truePositives + falseNegatives);
    }

    /** Returns 2TP/(2TP + FP + FN). */
    public double f1() {
        return ratio(2 * truePositives, 2 * truePositives + falsePositives + falseNegatives);
    }

    /** Returns Matthews's correlation, (TP TN - FP FN)/√((TP + FP)(TP + FN)(TN + FP)(TN + FN)). */
    public double mcc() {
        double spread = (double) (truePositives + falsePositives)
                * (double) (truePositives + falseNegatives)
                * (double) (trueNegatives + falsePositives)
                * (double) (trueNegatives + falseNegatives);
        return spread == 0
                ? 0
                : ((double) truePositives * (double) trueNegatives - (double) falsePositives * (double) falseNegatives)
                        / Math.sqrt(spread);
    }

    private static double ratio(long part, long whole) {
        return whole == 0 ? 0 : (double) part / (double) whole;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "Scores[precision %.3f, recall %.3f, MCC %.3f]", precision(), recall(), mcc());
    }
}
