package org.ggm4j;

import java.util.List;

/**
 * The outcome of choosing λ.
 *
 * @param <F> the kind of fit
 */
public interface SelectedFit<F extends Fit> {
    /** One λ of the curve. */
    interface Point {
        /** Returns λ. */
        double lambda();

        /** Returns what became of the fit to all the data. */
        LambdaPath.Status status();

        /** Returns the number of edges of that fit, or 0 if there is none. */
        int edgeCount();

        /** Returns the rule's score, or NaN if it has none here. Lower is better, except that StARS only limits it. */
        double score();
    }

    /** Returns the chosen graph: the fit's, unless {@link Selection#refined()} revised its edges and refitted its weights. */
    Graph graph();

    /** Returns the penalised fit at the chosen λ. */
    F fit();

    /** Returns the chosen λ. */
    default double lambda() {
        return fit().lambda();
    }

    /** Returns every λ that was tried, largest first. */
    List<Point> curve();

    /** Returns the rule. */
    Selection selection();

    /** Returns the fit's warnings and the selection's, such as why the graph is empty. */
    List<String> warnings();

    /** Returns the {@link #warnings()} in the same order, each with its code and the variables concerned. */
    default List<Warning> warningDetails() {
        return Warning.uncoded(warnings());
    }
}
