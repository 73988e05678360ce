package org.ggm4j.network;

/** The nodes that a search has reached and not yet left, in a binary heap by distance. It makes no objects, which would take most of the search's time. */
final class Frontier {
    private final int[] nodes;

    /** The bits of the distances, which have the order of those and compare without a branch. */
    private final long[] keys;

    private int size;

    /** A node may be added again when a shorter way is found, so the capacity is the number of additions in a search. */
    Frontier(int capacity) {
        nodes = new int[capacity + 1];
        keys = new long[capacity + 1];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int node, double distance) {
        rise(size++, node, Double.doubleToRawLongBits(distance));
    }

    double nearestDistance() {
        return Double.longBitsToDouble(keys[0]);
    }

    /** Removes the nearest node. The gap sinks to the bottom, where the last entry nearly always belongs. */
    int remove() {
        int nearest = nodes[0];
        long last = keys[--size];
        keys[size] = Long.MAX_VALUE;
        int gap = 0;
        for (int child = 1; child < size; child = 2 * gap + 1) {
            child += (int) ((keys[child + 1] - keys[child]) >>> 63);
            keys[gap] = keys[child];
            nodes[gap] = nodes[child];
            gap = child;
        }
        rise(gap, nodes[size], last);
        return nearest;
    }

    private void rise(int from, int node, long key) {
        int gap = from;
        for (int parent = (gap - 1) >> 1; gap > 0 && keys[parent] > key; parent = (gap - 1) >> 1) {
            keys[gap] = keys[parent];
            nodes[gap] = nodes[parent];
            gap = parent;
        }
        keys[gap] = key;
        nodes[gap] = node;
    }
}
