package io.infgmc.linalg.frontal;

import java.util.stream.IntStream;

/**
 * How each finished block updates the later ones. The rows of its border name the columns to update. Those are covered by
 * strips of 4, 8 or 16 adjacent columns of one target, so that a row of a strip is whole vectors and nothing is scattered.
 * For each strip, the rows that name its columns are packed as a transpose, with zeros for the columns that none names.
 */
final class Updates {
    /** The numbers that describe a strip, at these offsets in {@link #strips}. */
    static final int WIDTH = 0, PACKED = 1, SOURCE = 2, TARGET = 3, TARGET_STRIDE = 4, ROWS_FROM = 5, ROWS_TO = 6;

    static final int FIELDS = 7;

    /** The fewest columns of a source for which the widest strips pay. */
    private static final int DEEP = 12;

    final int[] strips;
    /** Where each block's strips start. */
    final int[] stripStarts;
    /** For each pair of blocks, the target's rows that the source updates. */
    final int[] targetRows;
    /** For each of {@link Blocks#rows} in a border, where its first entry is packed, and the step to its next. */
    final int[] packedAt;

    final byte[] packedStep;
    /** The length of all of a block's packed strips. */
    final int[] packedLengths;

    Updates(Blocks blocks) {
        stripStarts = new int[blocks.count + 1];
        packedAt = new int[blocks.rows.length];
        packedStep = new byte[blocks.rows.length];
        packedLengths = new int[blocks.count];
        targetRows = new int[Blocks.requireArray(countTargetRows(blocks))];
        var found = IntStream.builder();
        for (int source = 0, listed = 0; source < blocks.count; source++) {
            stripStarts[source + 1] = stripStarts[source];
            int end = blocks.rowStarts[source + 1];
            for (int row = blocks.borderStart(source); row < end; ) {
                int target = blocks.owners[blocks.rows[row]];
                listTargetRows(blocks, target, row, end, listed);
                listed += end - row;
                row = cover(blocks, source, target, row, listed, found);
            }
        }
        strips = found.build().toArray();
    }

    private static long countTargetRows(Blocks blocks) {
        long count = 0;
        for (int source = 0; source < blocks.count; source++) {
            int end = blocks.rowStarts[source + 1];
            for (int row = blocks.borderStart(source), target = -1; row < end; row++) {
                if (blocks.owners[blocks.rows[row]] != target) {
                    target = blocks.owners[blocks.rows[row]];
                    count += end - row;
                }
            }
        }
        return count;
    }

    private void listTargetRows(Blocks blocks, int target, int from, int to, int listed) {
        for (int row = from, match = blocks.borderStart(target); row < to; row++) {
            int wanted = blocks.rows[row];
            if (wanted < blocks.firstColumns[target + 1]) {
                targetRows[listed + row - from] = wanted - blocks.firstColumns[target];
            } else {
                while (blocks.rows[match] != wanted) {
                    match++;
                }
                targetRows[listed + row - from] = match - blocks.rowStarts[target];
            }
        }
    }

    /** Adds the strips of one target, and gives the source's first row beyond it. */
    private int cover(Blocks blocks, int source, int target, int first, int listEnd, IntStream.Builder found) {
        int end = blocks.rowStarts[source + 1], depth = blocks.stride(source), stride = blocks.stride(target);
        int last = first;
        while (last < end && blocks.owners[blocks.rows[last]] == target) {
            last++;
        }
        for (int row = first; row < last; ) {
            int width = stripWidth(blocks.rows, row, last, depth, stride);
            int column = Math.min(blocks.rows[row] - blocks.firstColumns[target], stride - width);
            found.add(width)
                    .add(packedLengths[source])
                    .add(blocks.starts[source] + (row - blocks.rowStarts[source]) * depth)
                    .add(blocks.starts[target] + column)
                    .add(stride)
                    .add(listEnd - (end - row))
                    .add(listEnd);
            stripStarts[source + 1] += FIELDS;
            for (int left = blocks.firstColumns[target] + column;
                    row < last && blocks.rows[row] < left + width;
                    row++) {
                packedAt[row] = packedLengths[source] + blocks.rows[row] - left;
                packedStep[row] = (byte) width;
            }
            packedLengths[source] += width * depth;
        }
        return last;
    }

    /** A wide strip must do the work of the narrow ones that it covers, unless those would not fill a vector. */
    private static int stripWidth(int[] rows, int from, int to, int depth, int stride) {
        if (stride >= 16 && depth >= DEEP && narrowStrips(rows, from, to, 16) == 4) {
            return 16;
        }
        return stride >= 8 && (UpdateLoops.BEST.lanes() > 4 || narrowStrips(rows, from, to, 8) == 2) ? 8 : 4;
    }

    private static int narrowStrips(int[] rows, int from, int to, int width) {
        int count = 0;
        for (int row = from, covered = 0; row < to && rows[row] < rows[from] + width; row++) {
            if (rows[row] >= covered) {
                covered = rows[row] + 4;
                count++;
            }
        }
        return count;
    }
}
