package io.infgmc.jobs.mesh;

import java.util.HashMap;
import java.util.Map;

/** The sections of version 4.1, where elements belong to entities, and entities to groups. */
final class GmshVersion4 {
    private record Entity(int dimension, int tag) {}

    private static final int[] NO_GROUPS = {};

    private final GmshInput input;
    private final GmshContent content;
    private final Map<Entity, int[]> groups = new HashMap<>();

    GmshVersion4(GmshInput input, GmshContent content) {
        this.input = input;
        this.content = content;
    }

    /** Reads the section, if it is one that matters. */
    boolean read(String section) {
        switch (section) {
            case "$Entities" -> readEntities(false);
            case "$PartitionedEntities" -> {
                input.size();
                int ghosts = input.count(input.size());
                integers(2L * ghosts);
                readEntities(true);
            }
            case "$Nodes" -> readNodes();
            case "$Elements" -> readElements();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readEntities(boolean partitioned) {
        long[] counts = {input.size(), input.size(), input.size(), input.size()};
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int left = input.count(counts[dimension]); left > 0; left--) {
                Entity entity = new Entity(dimension, input.integer());
                int parentDimension = dimension;
                if (partitioned) {
                    parentDimension = input.integer();
                    input.integer();
                    integers(input.size());
                }
                input.skipReals(dimension == 0 ? 3 : 6);
                int[] tags = integers(input.size());
                // A cut between partitions lists the groups of the cells that it divides, which are not its own.
                groups.put(entity, parentDimension == dimension ? tags : NO_GROUPS);
                if (dimension > 0) {
                    integers(input.size());
                }
            }
        }
    }

    /** Without their signs, which only give an orientation. */
    private int[] integers(long count) {
        int[] values = new int[input.count(count)];
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.abs(input.integer());
        }
        return values;
    }

    /** Reads the head of a section of blocks, and returns their number. Each block declares its own size. */
    private int blocks() {
        long blocks = input.size();
        for (int figure = 0; figure < 3; figure++) {
            input.size();
        }
        return input.count(blocks);
    }

    private void readNodes() {
        for (int block = blocks(); block > 0; block--) {
            int dimension = input.integer();
            input.integer();
            boolean parametric = input.integer() != 0;
            long[] tags = new long[content.expectNodes(input.size())];
            for (int node = 0; node < tags.length; node++) {
                tags[node] = input.size();
            }
            for (long tag : tags) {
                content.readNode(tag);
                input.skipReals(parametric ? dimension : 0);
            }
        }
    }

    private void readElements() {
        for (int block = blocks(); block > 0; block--) {
            int[] tags = groups.getOrDefault(new Entity(input.integer(), input.integer()), NO_GROUPS);
            ElementType type = content.type(input.integer());
            for (int left = content.expectElements(input.size()); left > 0; left--) {
                input.size();
                content.readElement(type, input::size, tags);
            }
        }
    }
}
