package org.ggm4j.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the flags that the manual gives for each recipe, and compares the edges with what recipes/make.R and make.py stored. */
class RecipesTest {
    private static final Path STORED = Path.of("src/test/resources/recipes");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      glasso               | glasso(cor(x), rho = 0.1)       |                          | 1e-6
      glasso-free-diagonal | penalize.diagonal = FALSE       |                          | 1e-6
      glasso-cov           | glasso(cov(x), 0.1)             |                          | 1e-6
      glasso-matrix        | zero = pairs                    |                          | 1e-6
      huge-mb              | method = "mb"                   |                          | 2
      huge-npn             | huge.npn(x)                     | --method gl --lambda 0.1 | 1e-6
      huge-skeptic         | skeptic                         | --method gl --lambda 0.1 | 1e-6
      qgraph               | EBICglasso                      |                          | 1e-3
      lm                   | lm(y ~ .)                       |                          | 1e-6
      sklearn              | GraphicalLasso(alpha=0.1)       |                          | 1e-6
      sklearn-cv           | GraphicalLassoCV                | --grid 3,0.1             | 1e-6
      """)
    void aRecipeGivesWhatTheOtherPackageDoes(String file, String recipe, String more, double tolerance)
            throws IOException {
        String flags = Files.readAllLines(Path.of("../docs/from-r-and-python.md")).stream()
                .map(line -> line.split(" \\| ", -1))
                .filter(cells -> cells.length == 2 && cells[0].contains(recipe))
                .findFirst()
                .orElseThrow()[1]
                .split("`", -1)[1];
        String command = "fit " + Run.WINE + " --columns 1-4,6-7,10-12 --tol 1e-9 "
                + flags.replaceAll("\\w+\\.csv", "src/test/resources/recipes/$0") + (more == null ? "" : " " + more);
        List<String> names = List.of(Files.readAllLines(STORED.resolve("multiples.csv"))
                .get(0)
                .replace("\"", "")
                .split(",", -1));
        double[][] actual = new double[names.size()][names.size()];
        Run.of((Object[]) command.split(" ", -1))
                .succeeds()
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells ->
                        actual[names.indexOf(cells[1])][names.indexOf(cells[0])] = Double.parseDouble(cells[2]));
        List<String> stored = Files.readAllLines(STORED.resolve(file + ".csv"));
        for (int j = 0; j < actual.length; j++) {
            for (int i = 0; i < j; i++) {
                double expected = Double.parseDouble(stored.get(j).split(",", -1)[i]);
                assertEquals(expected == 0, actual[j][i] == 0, names.get(i) + " and " + names.get(j));
                assertEquals(expected, actual[j][i], tolerance);
            }
        }
    }
}
