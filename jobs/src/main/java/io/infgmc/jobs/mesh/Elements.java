package io.infgmc.jobs.mesh;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The simplices of one dimension, as a file lists them: once for each of their groups, or once with the group 0. */
final class Elements {
    private final int corners;
    private int[] vertices = new int[0];
    private int[] groups = new int[0];
    private int count;

    Elements(int corners) {
        this.corners = corners;
    }

    void add(int[] element, int group) {
        if (count == groups.length) {
            groups = Arrays.copyOf(groups, 16 + count + count / 2);
            vertices = Arrays.copyOf(vertices, groups.length * corners);
        }
        System.arraycopy(element, 0, vertices, count * corners, corners);
        groups[count++] = group;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** The numbers of the groups, ascending. */
    int[] groups() {
        return Arrays.stream(groups, 0, count)
                .filter(group -> group != 0)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The vertices of the elements in these groups, each element once. */
    int[] facets(IntPredicate inGroup) {
        int[] members = IntStream.range(0, count)
                .filter(element -> inGroup.test(groups[element]))
                .toArray();
        return withoutRepeats(members, false);
    }

    /** The vertices of all elements. One that a single group has twice is a fault, and is left for the check to name. */
    int[] cells() {
        boolean inOneGroup = IntStream.range(0, count).allMatch(element -> groups[element] == groups[0]);
        return inOneGroup
                ? Arrays.copyOf(vertices, count * corners)
                : withoutRepeats(IntStream.range(0, count).toArray(), true);
    }

    private int[] withoutRepeats(int[] elements, boolean onlyAcrossGroups) {
        // An open hash table, since millions of boxed keys would take several times the memory of the mesh.
        int[] table = new int[4 * Integer.highestOneBit(elements.length + 1)];
        Arrays.fill(table, -1);
        int shift = Long.numberOfLeadingZeros(table.length - 1);
        int[] kept = new int[elements.length * corners];
        int length = 0;
        for (int element : elements) {
            int[] key = sorted(element);
            long hash = 0;
            for (int vertex : key) {
                hash = (hash + vertex) * 0x9E3779B97F4A7C15L;
            }
            int slot = (int) (hash >>> shift);
            while (table[slot] >= 0 && !Arrays.equals(key, sorted(table[slot]))) {
                slot = (slot + 1) % table.length;
            }
            if (table[slot] < 0 || (onlyAcrossGroups && groups[table[slot]] == groups[element])) {
                table[slot] = element;
                System.arraycopy(vertices, element * corners, kept, length, corners);
                length += corners;
            }
        }
        return Arrays.copyOf(kept, length);
    }

    private int[] sorted(int element) {
        int[] key = Arrays.copyOfRange(vertices, element * corners, (element + 1) * corners);
        Arrays.sort(key);
        return key;
    }
}
