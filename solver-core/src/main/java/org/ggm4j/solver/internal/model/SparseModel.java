package org.ggm4j.solver.internal.model;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Model;
import org.ggm4j.SparseMatrix;
import org.ggm4j.solver.internal.kernel.Kernels;
import org.ggm4j.solver.internal.lasso.Support;
import org.ggm4j.solver.internal.precision.SparseElimination;
import org.ggm4j.solver.internal.run.BackendChoice;
import org.ggm4j.solver.internal.run.Work;

/** A {@link Model} with a sparse T. */
final class SparseModel implements Model {
    /** One for each variable, or none if the model is of the values themselves. */
    final List<Margin> margins;

    private final List<String> names;
    private final double[] means;
    private final double[] scales;
    private final SparseMatrix precision;
    private final Support[] columns;
    private final double[] diagonal;
    private final double logScales;
    private final BackendChoice backend;
    private volatile double logDeterminant = Double.NaN;

    SparseModel(
            List<String> names,
            List<Margin> margins,
            double[] means,
            double[] scales,
            SparseMatrix precision,
            BackendChoice backend) {
        this.names = names;
        this.margins = margins;
        this.means = means;
        this.scales = scales;
        this.precision = precision;
        this.backend = backend;
        columns = Support.columnsOf(precision);
        diagonal = IntStream.range(0, means.length)
                .mapToDouble(j -> precision.get(j, j))
                .toArray();
        logScales = Arrays.stream(scales).map(Math::log).sum();
    }

    static InvalidInputException indefinite() {
        return new InvalidInputException("the model's precision matrix is not positive definite");
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public boolean isOnScores() {
        return !margins.isEmpty();
    }

    @Override
    public double[] means() {
        return means.clone();
    }

    @Override
    public double[] scales() {
        return scales.clone();
    }

    @Override
    public SparseMatrix precision() {
        return precision;
    }

    @Override
    public double logDensity(double[] row) {
        Gaps gaps = gaps(row);
        double sum = (logDeterminant() - gaps.logDeterminant - form(gaps.z) - row.length * Math.log(2 * Math.PI)) / 2
                - logScales;
        for (int j = 0; j < row.length; j++) {
            sum += Double.isNaN(row[j]) ? Math.log(2 * Math.PI) / 2 + Math.log(scales[j]) : 0;
        }
        return sum;
    }

    @Override
    public double squaredDistance(double[] row) {
        return form(gaps(row).z);
    }

    @Override
    public double[] surprises(double[] row) {
        Gaps gaps = gaps(row);
        double[] out = times(columns, gaps.z);
        Arrays.setAll(out, j -> Double.isNaN(row[j]) ? Double.NaN : out[j] / Math.sqrt(gaps.precisions[j]));
        return out;
    }

    @Override
    public double[] filled(double[] row) {
        double[] z = gaps(row).z;
        Arrays.setAll(z, j -> Double.isNaN(row[j]) ? value(j, z[j]) : row[j]);
        return z;
    }

    @Override
    public double[] variances(double[] row) {
        double[] out = gaps(row).variances;
        Arrays.setAll(out, j -> out[j] * scales[j] * scales[j]);
        return out;
    }

    @Override
    public double[] draw(RandomGenerator random) {
        double[] z = InverseRoot.times(
                x -> times(columns, x),
                DoubleStream.generate(random::nextGaussian).limit(means.length).toArray());
        Arrays.setAll(z, j -> value(j, z[j]));
        return z;
    }

    @Override
    public void save(OutputStream stream) throws IOException {
        ModelFile.write(this, stream);
    }

    @Override
    public String toString() {
        return "Model[" + means.length + " variables]";
    }

    private double logDeterminant() {
        if (Double.isNaN(logDeterminant)) {
            logDeterminant = SparseElimination.logDeterminant(precision, Work.alone(backend));
        }
        if (Double.isNaN(logDeterminant)) {
            throw indefinite();
        }
        return logDeterminant;
    }

    private double value(int j, double z) {
        double score = means[j] + z * scales[j];
        return isOnScores() ? margins.get(j).value(score) : score;
    }

    private Gaps gaps(double[] row) {
        if (row.length != means.length) {
            throw new InvalidInputException(
                    "the row has " + row.length + " values, but the model has " + means.length + " variables");
        }
        double[] z = new double[row.length];
        for (int j = 0; j < z.length; j++) {
            if (Double.isInfinite(row[j])) {
                throw new InvalidInputException(
                        "the value of \"" + names.get(j) + "\" is " + row[j] + ", but must be finite or NaN");
            }
            z[j] = ((isOnScores() ? margins.get(j).score(row[j]) : row[j]) - means[j]) / scales[j];
        }
        return new Gaps(columns, diagonal, z);
    }

    private double form(double[] z) {
        return Kernels.dot(z, times(columns, z), z.length);
    }

    static double[] times(Support[] symmetric, double[] x) {
        double[] out = new double[x.length];
        for (int j = 0; j < out.length; j++) {
            Support column = symmetric[j];
            for (int k = 0; k < column.size; k++) {
                out[j] += column.values[k] * x[column.indices[k]];
            }
        }
        return out;
    }
}
