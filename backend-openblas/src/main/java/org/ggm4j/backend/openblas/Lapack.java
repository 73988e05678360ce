package org.ggm4j.backend.openblas;

import java.util.Optional;
import java.util.function.Consumer;
import org.bytedeco.openblas.global.openblas;
import org.ggm4j.backend.internal.OpenBlas;
import org.ggm4j.spi.Cholesky;
import org.ggm4j.spi.Matrix;

/** LAPACK by its Fortran names, which a system's OpenBLAS has even where it lacks the C interface. A last 1 is a text's length. */
final class Lapack {
    private Lapack() {}

    static Optional<Cholesky> cholesky(Matrix a) {
        Matrix factor = a.copy();
        int[] size = {a.rows()};
        int[] status = new int[1];
        OpenBlas.runAlone(() -> openblas.LAPACK_dpotrf_base("L", size, factor.values(), size, status, 1));
        return status[0] == 0 ? Optional.of(new Factor(factor)) : Optional.empty();
    }

    /** Decomposes by divide and conquer, with the workspace that LAPACK's manual gives for it. */
    static double[] eigen(Matrix a, Matrix vectors) {
        int[] size = {a.rows()};
        double[] values = new double[size[0]];
        System.arraycopy(a.values(), 0, vectors.values(), 0, a.values().length);
        double[] space = new double[Math.toIntExact(1 + 6L * size[0] + 2L * a.values().length)];
        int[] indices = new int[3 + 5 * size[0]];
        call(
                "dsyevd",
                status -> openblas.LAPACK_dsyevd_base(
                        "V",
                        "L",
                        size,
                        vectors.values(),
                        size,
                        values,
                        space,
                        new int[] {space.length},
                        indices,
                        new int[] {indices.length},
                        status,
                        1,
                        1));
        return values;
    }

    private static void call(String name, Consumer<int[]> routine) {
        int[] status = new int[1];
        OpenBlas.runAlone(() -> routine.accept(status));
        OpenBlas.check(name, status[0]);
    }

    private static final class Factor extends Cholesky {
        private final Matrix lower;

        Factor(Matrix lower) {
            super(lower.rows());
            this.lower = lower;
        }

        @Override
        protected double diagonal(int i) {
            return lower.get(i, i);
        }

        @Override
        protected Matrix computeSolution(Matrix b) {
            Matrix x = b.copy();
            int[] size = {size()};
            call(
                    "dpotrs",
                    status -> openblas.LAPACK_dpotrs_base(
                            "L", size, new int[] {b.columns()}, lower.values(), size, x.values(), size, status, 1));
            return x;
        }

        @Override
        public Matrix inverse() {
            Matrix inverse = lower.copy();
            int[] size = {size()};
            call("dpotri", status -> openblas.LAPACK_dpotri_base("L", size, inverse.values(), size, status, 1));
            inverse.mirrorLower();
            return inverse;
        }
    }
}
