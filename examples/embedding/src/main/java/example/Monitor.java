package example;

import java.util.ArrayDeque;
import java.util.Deque;
import org.ggm4j.Analysis;
import org.ggm4j.AnalysisResult;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.GraphicalLasso;
import org.ggm4j.Model;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Topology;
import org.ggm4j.solver.Solver;

/** Refits on a moving window of rows, and flags the rows that its model finds unusual. */
public final class Monitor {
    private static final int SENSORS = 20;
    private static final int WINDOW = 500;
    private static final int STEP = 25;

    private Monitor() {}

    /** Watches a simulated stream, in which one sensor gives one false reading. */
    public static void main(String[] arguments) {
        double[][] stream = GaussianModel.random(Topology.CHAIN, SENSORS, 1).sample(1000, 1);
        stream[800][7] += 10;

        Analysis analysis = Analysis.standard().withEstimator(GraphicalLasso.withLambda(0.05));
        CovarianceAccumulator sums = CovarianceAccumulator.of(SENSORS);
        Deque<double[]> window = new ArrayDeque<>();
        for (int t = 0; t < WINDOW; t++) {
            sums.add(stream[t]);
            window.add(stream[t]);
        }
        try (Solver solver = Solver.create()) {
            AnalysisResult result = solver.run(analysis, sums.toData());
            Model model = result.model();
            for (int t = WINDOW; t < stream.length; t++) {
                double[] surprises = model.surprises(stream[t]);
                for (int j = 0; j < SENSORS; j++) {
                    if (Math.abs(surprises[j]) > 6) {
                        System.out.println(
                                "row " + t + " is unusual in " + model.names().get(j));
                    }
                }
                sums.add(stream[t]);
                window.add(stream[t]);
                sums.remove(window.remove());
                if (t % STEP == 0) {
                    result = solver.run(analysis, sums.toData(), result);
                    model = result.model();
                }
            }
        }
    }
}
