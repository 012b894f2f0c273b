package io.infgmc.linalg.frontal;

/** A heap of vertices whose gains only rise. Of equal gains the latest comes first, so that moves stay together. */
final class GainQueue {
    private final int[] heap;
    private final int[] places;
    private final long[] keys;
    private int size;
    private int clock;

    GainQueue(int vertices) {
        heap = new int[vertices];
        places = new int[vertices];
        keys = new long[vertices];
    }

    void clear() {
        size = 0;
        clock = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int vertex, int gain) {
        lift(vertex, size++, gain);
    }

    void raise(int vertex, int by) {
        lift(vertex, places[vertex], (int) (keys[places[vertex]] >> 32) + by);
    }

    private void lift(int vertex, int from, int gain) {
        long key = ((long) gain << 32) + clock++;
        int at = from;
        for (int above = (at - 1) / 2; at > 0 && keys[above] < key; at = above, above = (at - 1) / 2) {
            put(at, heap[above], keys[above]);
        }
        put(at, vertex, key);
    }

    int poll() {
        int top = heap[0], last = heap[--size], at = 0;
        long key = keys[size];
        for (int below = 1; below < size; at = below, below = 2 * at + 1) {
            if (below + 1 < size && keys[below + 1] > keys[below]) {
                below++;
            }
            if (keys[below] <= key) {
                break;
            }
            put(at, heap[below], keys[below]);
        }
        put(at, last, key);
        return top;
    }

    private void put(int at, int vertex, long key) {
        heap[at] = vertex;
        keys[at] = key;
        places[vertex] = at;
    }
}
