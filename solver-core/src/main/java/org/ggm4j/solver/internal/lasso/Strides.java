package org.ggm4j.solver.internal.lasso;

/**
 * Orders of visit that change from pass to pass: step through the indices by a stride that shares no factor with their
 * number. Any one fixed order makes coordinate descent crawl when a common factor correlates all the variables.
 */
public final class Strides {
    private static final int[] PRIMES = {
        1_000_003, 1_299_709, 1_583_539, 1_870_669, 2_160_553, 2_454_587, 2_750_159, 3_047_767, 3_346_601, 3_648_923,
        3_951_161, 4_256_233, 4_562_693
    };

    private Strides() {}

    /** Returns a stride below {@code count}, which must be positive. */
    public static int of(int pass, int count) {
        int prime = PRIMES[pass % PRIMES.length];
        return count % prime == 0 ? 1 : prime % count;
    }

    /** Returns (index + stride) mod count, with no branch to mispredict. */
    public static int next(int index, int stride, int count) {
        int beyond = index + stride - count;
        return beyond + (count & (beyond >> 31));
    }
}
