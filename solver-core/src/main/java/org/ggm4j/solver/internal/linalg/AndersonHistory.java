package org.ggm4j.solver.internal.linalg;

/** What {@link Anderson} needs remembered of a vector in single precision, or of one thread's part of it: the changes from step to step of f, and of the point that it leads to. */
public final class AndersonHistory {
    private static final int MEMORY = Anderson.MEMORY;
    private static final int[] SLOTS = Indices.upTo(MEMORY);

    /** What {@link Anderson#weigh} takes. */
    public final double[] products = new double[MEMORY + 2];

    private final float[][] stepChanges = new float[MEMORY][0];
    private final float[][] pointChanges = new float[MEMORY][0];
    private final float[] parts = new float[Loops.WIDTH];
    private float[] lastStep = new float[0];
    private float[] lastPoint = lastStep;

    public void add(float[] step, float[] point, int length, Anderson anderson) {
        int slot = anderson.newest();
        int count = anderson.inUse();
        if (lastStep.length < length) {
            lastStep = new float[step.length];
            lastPoint = new float[step.length];
        }
        if (count > 0) {
            if (stepChanges[slot].length < length) {
                stepChanges[slot] = new float[step.length];
                pointChanges[slot] = new float[step.length];
            }
            subtract(step, lastStep, stepChanges[slot], length);
            subtract(point, lastPoint, pointChanges[slot], length);
            for (int k = 0; k < count; k++) {
                products[k] = dot(stepChanges[k], stepChanges[slot], length);
            }
            products[MEMORY] = dot(step, stepChanges[slot], length);
        }
        products[MEMORY + 1] = dot(step, step, length);
        System.arraycopy(step, 0, lastStep, 0, length);
        System.arraycopy(point, 0, lastPoint, 0, length);
    }

    private static void subtract(float[] x, float[] z, float[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = x[i] - z[i];
        }
    }

    private double dot(float[] x, float[] z, int length) {
        return SingleKernels.dot(x, z, length, parts);
    }

    public void subtractMixture(Anderson anderson, float[] point, int length) {
        SingleKernels.combine(point, -1, pointChanges, SLOTS, anderson.weights, anderson.weighed, point, length);
    }
}
