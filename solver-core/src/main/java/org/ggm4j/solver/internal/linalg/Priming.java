package org.ggm4j.solver.internal.linalg;

/**
 * Has the plain loops compiled before a program's first fit needs them. The JVM compiles a method after a number of calls, which rises with the queue
 * of methods that wait. A fit fills that queue at once, and its loops, which are called seldom and run long, would be interpreted for tens of milliseconds.
 */
final class Priming {
    /** Enough for a queue of about fifty. With no input they take a millisecond or two in all. */
    private static final int CALLS = 2000;

    private Priming() {}

    static void run() {
        Loops loops = Loops.PLAIN;
        float[] floats = {1};
        double[] doubles = {};
        int[] places = {};
        Reflection start = new Reflection();
        for (int call = 0; call < CALLS; call++) {
            loops.product(floats, 0, 0, floats, floats, 0);
            loops.update(floats, 0, 0, floats, 1, floats, floats);
            loops.eliminate(floats, 0, 0, 0, floats);
            loops.addFour(floats, 0, floats, 0, floats, 0, floats, 0, floats, floats, 0);
            loops.reflect(start, floats, floats, floats);
            loops.reflectPairs(start, floats, floats, floats);
            loops.advance(0, floats, floats, floats, 0);
            loops.count(floats, 0, 0);
            loops.list(floats, 0, 0, 0, places);
            loops.list(doubles, 0, 0, doubles, places);
            loops.subtractFour(doubles, 0, doubles, 0, doubles, 0, doubles, 0, doubles, doubles, 0);
            SingleKernels.narrow(doubles, floats, 0);
        }
    }
}
