package org.ggm4j.solver.internal.lasso;

/** Variables outside a working set whose gradient exceeds their penalty. */
public final class Candidates {
    public final int[] indices;
    public final double[] gradients;
    /** |gradient| - penalty. */
    public final double[] excesses;

    public int size;
    private double largest;

    public Candidates(int capacity) {
        indices = new int[capacity];
        gradients = new double[capacity];
        excesses = new double[capacity];
    }

    public void clear() {
        size = 0;
        largest = 0;
    }

    /** Adds the variable if its gradient exceeds its penalty. */
    public void offer(int index, double gradient, double penalty) {
        double excess = Math.abs(gradient) - penalty;
        if (excess > 0) {
            indices[size] = index;
            gradients[size] = gradient;
            excesses[size++] = excess;
            if (excess > largest) {
                largest = excess;
            }
        }
    }

    public double largestExcess() {
        return largest;
    }

    /** Adds the {@code count} worst violators, or all if there are fewer, to a working set. */
    public void admit(int count, Support workingSet) {
        bringLargestForward(0, count);
        for (int at = 0; at < Math.min(count, size); at++) {
            workingSet.add(indices[at], 0);
        }
    }

    /** Reorders the entries from {@code from} on, so that those before {@code to} have the largest excesses. */
    public void bringLargestForward(int from, int to) {
        int low = from;
        int high = size - 1;
        while (low < to && to <= high) {
            double pivot = excesses[(low + high) >>> 1];
            int i = low;
            int j = high;
            while (i <= j) {
                while (excesses[i] > pivot) {
                    i++;
                }
                while (excesses[j] < pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            if (to <= j) {
                high = j;
            } else {
                low = i;
            }
        }
    }

    private void swap(int i, int j) {
        int index = indices[i];
        indices[i] = indices[j];
        indices[j] = index;
        double gradient = gradients[i];
        gradients[i] = gradients[j];
        gradients[j] = gradient;
        double excess = excesses[i];
        excesses[i] = excesses[j];
        excesses[j] = excess;
    }
}
