package org.ggm4j.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.Edge;
import org.ggm4j.Graph;
import org.ggm4j.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
    @ParameterizedTest
    @CsvSource({"CHAIN, 31", "GRID, 52", "STAR, 31", "HUB, 28", "SCALE_FREE, 31"})
    void graphsHaveTheirKnownNumbersOfEdges(Topology topology, int edges) {
        assertEquals(edges, GaussianModel.random(topology, 32, 1).graph().edgeCount());
    }

    @ParameterizedTest
    @EnumSource(Topology.class)
    void samplesHaveTheInverseOfThePrecisionAsTheirCovariance(Topology topology) {
        GaussianModel model = GaussianModel.random(topology, 12, 5);
        CovarianceAccumulator sums = CovarianceAccumulator.of(12);
        model.rows(1).limit(100_000).forEach(sums::add);
        double[][] s = sums.covariance();
        double[][] product = new double[12][12];
        model.precision()
                .forEach((i, k, value) -> IntStream.range(0, 12).forEach(j -> product[i][j] += value * s[k][j]));
        IntStream.range(0, 144).forEach(at -> assertEquals(at % 13 == 0 ? 1 : 0, product[at / 12][at % 12], 0.03));
        assertArrayEquals(
                model.sample(3, 2), GaussianModel.random(topology, 12, 5).sample(3, 2));
        assertNotEquals(model.sample(1, 2)[0][0], model.sample(1, 3)[0][0]);
    }

    @Test
    void thePapersStarIsDefiniteOnlyUpToAHundredVariables() {
        assertEquals(
                -0.1, GaussianModel.uniform(Topology.STAR, 100, 0.1, 1).graph().weight(0, 99));
        assertThrows(InvalidInputException.class, () -> GaussianModel.uniform(Topology.STAR, 101, 0.1, 1));
    }

    @Test
    void scoresMatchACountByHand() {
        List<String> names = List.of("a", "b", "c", "d");
        Graph truth = Graph.of(names, List.of(Edge.of(0, 1), Edge.of(1, 2), Edge.of(2, 3)));
        Scores scores = Scores.of(Graph.of(names, List.of(Edge.of(0, 1), Edge.of(0, 3))), truth);
        assertArrayEquals(
                new double[] {3 / 6.0, 1 / 2.0, 1 / 3.0, 2 / 5.0, 0},
                new double[] {scores.accuracy(), scores.precision(), scores.recall(), scores.f1(), scores.mcc()},
                1e-15);
        assertEquals(
                3 / Math.sqrt(45),
                Scores.of(Graph.of(names, List.of(Edge.of(0, 1))), truth).mcc(),
                1e-15);
        assertEquals(0, Scores.of(Graph.of(names, List.of()), truth).mcc());
    }
}
