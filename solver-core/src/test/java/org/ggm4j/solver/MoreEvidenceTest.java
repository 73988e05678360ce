package org.ggm4j.solver;

import static org.ggm4j.solver.Fixtures.SOLVER;
import static org.ggm4j.solver.Fixtures.rejects;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ggm4j.Analysis;
import org.ggm4j.AnalysisResult;
import org.ggm4j.Data;
import org.ggm4j.Graph;
import org.ggm4j.simulation.GaussianModel;
import org.ggm4j.simulation.Scores;
import org.ggm4j.simulation.Topology;
import org.junit.jupiter.api.Test;

class MoreEvidenceTest {
    private static final GaussianModel CHAIN = GaussianModel.random(Topology.CHAIN, 20, 1);
    private static final Analysis POSTERIOR = AnalysisTest.of("select=posterior");

    private static Map<String, Data> groups(int count, IntFunction<double[][]> rows) {
        Map<String, Data> groups = new TreeMap<>();
        IntStream.range(0, count).forEach(k -> groups.put("g" + k, Data.ofRows(rows.apply(k))));
        return groups;
    }

    @Test
    void twentySmallGroupsFindTheChainThatNoneFindsAlone() {
        Collection<AnalysisResult> results = SOLVER.runGroups(Analysis.standard(), groups(20, k -> CHAIN.sample(30, k)))
                .values();
        assertTrue(results.stream()
                        .mapToDouble(result ->
                                Scores.of(result.graph(), CHAIN.graph()).mcc())
                        .average()
                        .orElseThrow()
                > 0.9);
        assertTrue(results.stream()
                        .mapToDouble(result -> Scores.of(
                                        result.selected().orElseThrow().graph(), CHAIN.graph())
                                .mcc())
                        .average()
                        .orElseThrow()
                < 0.7);
    }

    @Test
    void noiseHasNextToNoEdges() {
        SOLVER.runGroups(Analysis.standard(), groups(3, k -> Fixtures.noise(100, 30, k)))
                .values()
                .forEach(result -> assertTrue(result.graph().edgeCount() <= 1));
        assertTrue(SOLVER.run(POSTERIOR, Data.ofRows(Fixtures.noise(100, 30, 1)))
                        .graph()
                        .edgeCount()
                <= 1);
    }

    @Test
    void aChainIsCertainAndTheSameOnOneThread() {
        Data data = Data.ofRows(CHAIN.sample(1000, 1));
        AnalysisResult result = SOLVER.run(POSTERIOR, data);
        Graph likely = result.probabilities().orElseThrow();
        CHAIN.graph().edges().forEach(edge -> assertEquals(1, likely.weight(edge.source(), edge.target()), 0.01));
        assertEquals(19, result.graph().edgeCount());
        assertFalse(Fixtures.codes(result.warnings()).contains("chains-disagree"));
        try (Solver alone = Solver.builder().threads(1).build()) {
            assertEquals(likely, alone.run(POSTERIOR, data).probabilities().orElseThrow());
        }
    }

    @Test
    void whatCannotBeHonouredIsNamed() {
        rejects(
                () -> SOLVER.runGroups(Analysis.standard(), groups(2, k -> CHAIN.sample(50 - 45 * k, k))),
                "g1",
                "5 rows");
        rejects(() -> SOLVER.run(POSTERIOR, Data.ofRows(Fixtures.noise(10, 601, 1))), "at most 600");
        rejects(
                () -> SOLVER.run(AnalysisTest.of("select=posterior hidden=1"), Data.ofRows(CHAIN.sample(50, 1))),
                "hidden factors");
    }
}
