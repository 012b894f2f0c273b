package io.infgmc.prior.neighbours;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A balanced k-d tree. Its sites are sorted into places, so that each box holds a range of them and sites that are close
 * in space are close in memory. Box 1 holds all places, and box b is halved into 2b and 2b + 1.
 */
final class BoxTree {
    static final int ROOT = 1;

    private static final int LEAF = 16;

    private final int[] siteAt;
    private final Sites places;

    /** For each box, the lower and the upper end of each axis. */
    private final double[] bounds;

    private final int[] leastSites;

    /** The tree of the first {@code count} sites. */
    BoxTree(Sites sites, int count) {
        siteAt = IntStream.range(0, count).toArray();
        bounds = new double[2 * Sites.AXES * boxes()];
        leastSites = new int[boxes()];
        split(sites, ROOT, 0, count);
        places = sites.select(siteAt, count);
    }

    static boolean isLeaf(int from, int to) {
        return to - from <= LEAF;
    }

    static int middle(int from, int to) {
        return (from + to) >>> 1;
    }

    int count() {
        return siteAt.length;
    }

    /** More than the number of any box. */
    int boxes() {
        return 4 * Integer.highestOneBit(Math.max(1, (siteAt.length - 1) / LEAF));
    }

    int siteAt(int place) {
        return siteAt[place];
    }

    /** The lowest number of a site in a box. */
    int leastSite(int box) {
        return leastSites[box];
    }

    /** The sites by place. */
    Sites places() {
        return places;
    }

    /** From a place to the nearest point of a box. Even after rounding, no site in the box is nearer. */
    double squaredGap(int place, int box) {
        double sum = 0;
        for (int axis = 0; axis < Sites.AXES; axis++) {
            double x = places.coordinate(place, axis);
            double below = bounds[2 * (Sites.AXES * box + axis)] - x;
            double above = x - bounds[2 * (Sites.AXES * box + axis) + 1];
            // Twice the positive part of each, with no branch to mispredict.
            double gap = (below + Math.abs(below)) + (above + Math.abs(above));
            sum += gap * gap;
        }
        return 0.25 * sum;
    }

    private void split(Sites sites, int box, int from, int to) {
        int widest = 0;
        double width = 0;
        for (int axis = 0; axis < Sites.AXES; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int place = from; place < to; place++) {
                double x = sites.coordinate(siteAt[place], axis);
                low = x < low ? x : low;
                high = x > high ? x : high;
            }
            bounds[2 * (Sites.AXES * box + axis)] = low;
            bounds[2 * (Sites.AXES * box + axis) + 1] = high;
            if (high - low > width) {
                widest = axis;
                width = high - low;
            }
        }
        if (isLeaf(from, to)) {
            leastSites[box] = Arrays.stream(siteAt, from, to).min().orElseThrow();
        } else {
            partition(sites, widest, from, to);
            split(sites, 2 * box, from, middle(from, to));
            split(sites, 2 * box + 1, middle(from, to), to);
            leastSites[box] = Math.min(leastSites[2 * box], leastSites[2 * box + 1]);
        }
    }

    /** Hoare's selection of the median. The pivots are scattered, since meshes list their vertices in patterns. */
    private void partition(Sites sites, int axis, int from, int to) {
        int middle = middle(from, to);
        int left = from;
        int right = to - 1;
        while (left < right) {
            int scatter = Math.floorMod((0x9E3779B97F4A7C15L * (left + 31L * right)) >> 24, right - left + 1);
            double pivot = sites.coordinate(siteAt[left + scatter], axis);
            int i = left;
            int j = right;
            while (i <= j) {
                while (sites.coordinate(siteAt[i], axis) < pivot) {
                    i++;
                }
                while (sites.coordinate(siteAt[j], axis) > pivot) {
                    j--;
                }
                if (i <= j) {
                    int site = siteAt[i];
                    siteAt[i++] = siteAt[j];
                    siteAt[j--] = site;
                }
            }
            left = j < middle ? i : left;
            right = middle < i ? j : right;
        }
    }
}
