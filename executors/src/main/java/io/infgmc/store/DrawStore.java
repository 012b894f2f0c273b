package io.infgmc.store;

import io.infgmc.store.fs.Folder;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;

/** The chunks of {@code draws.zarr}. Every read is checked, and throws {@link DamagedFileException} at a fault. */
public record DrawStore(Folder folder, RunIdentity run, DrawLayout layout) implements Serializable {
    static final String ZARR = "draws.zarr";

    /**
     * Writes a block's first draws, or all of them, unless it holds these and more already: a task that Spark has given
     * up may still be running, long after another has taken its chain further.
     */
    public void writeBlock(int chain, int block, List<Draw> draws) {
        Map<String, Folder.Content> files = new LinkedHashMap<>();
        int[] checksums = new int[layout.strips()];
        for (Variable variable : layout.variables()) {
            double[][] rows = draws.stream().map(draw -> draw.values(variable)).toArray(double[][]::new);
            int chunkColumns = layout.chunkColumns(variable);
            for (int first = 0; first < layout.width(variable); first += chunkColumns) {
                int columns = Math.min(chunkColumns, layout.width(variable) - first);
                byte[] chunk = new byte[chunkColumns * columnBytes(variable)];
                for (int k = 0; k < columns; k++) {
                    variable.type().encode(entriesAt(rows, first + k), chunk, k * layout.blockDraws());
                }
                for (int k = 0; k < columns; k += DrawLayout.stripColumns(variable)) {
                    checksums[layout.strip(variable, first + k)] = checksum(variable, chunk, k, columns, rows.length);
                }
                files.put(name(variable, chain, block, first), out -> out.write(chunk));
            }
        }
        byte[] seal = new Seal(draws.size(), checksums).bytes(run, chain, block);
        files.put(Seal.name(chain, block), out -> out.write(seal));
        folder.writeIf(() -> !goesBeyond(chain, block, draws), files);
    }

    /** Draws that were never committed, and came from another kind of CPU, may differ, and then they are replaced. */
    private boolean goesBeyond(int chain, int block, List<Draw> draws) throws IOException {
        int count = draws.size();
        if (count == layout.blockDraws() || !folder.exists(Seal.name(chain, block))) {
            return false;
        }
        try {
            return Arrays.equals(
                    readBlock(chain, block, count + 1).get(count - 1).sampled(),
                    draws.get(count - 1).sampled());
        } catch (DamagedFileException e) {
            return false;
        }
    }

    /** A block's first draws. */
    public List<Draw> readBlock(int chain, int block, int count) throws IOException {
        Seal seal = Seal.read(folder, run, layout, chain, block, count);
        Map<Variable, double[][]> columns = new EnumMap<>(Variable.class);
        for (Variable variable : layout.variables()) {
            columns.put(variable, read(variable, chain, block, seal, 0, layout.width(variable), count));
        }
        List<Draw> draws = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            int draw = row;
            draws.add(Draw.of(variable -> entriesAt(columns.getOrDefault(variable, new double[0][]), draw)));
        }
        return draws;
    }

    /** Whether a block's first draws can be read. */
    public boolean isIntact(int chain, int block, int count) throws IOException {
        try {
            verify(chain, block, count);
            return true;
        } catch (DamagedFileException e) {
            return false;
        }
    }

    /** Checks a block's first draws. */
    public void verify(int chain, int block, int count) throws IOException {
        Seal seal = Seal.read(folder, run, layout, chain, block, count);
        for (Variable variable : layout.variables()) {
            read(variable, chain, block, seal, 0, layout.width(variable), 0);
        }
    }

    /** The columns from {@code first} up to {@code end} of every chain's first draws, as [column][chain][draw]. */
    public double[][][] readColumns(Variable variable, int first, int end, int draws) throws IOException {
        double[][][] result = new double[end - first][layout.chains()][draws];
        for (int chain = 0; chain < layout.chains(); chain++) {
            for (int block = 0; block < layout.blocks(draws); block++) {
                int count = layout.drawsIn(block, draws);
                double[][] columns = readColumns(variable, first, end, chain, block, count);
                for (int k = 0; k < columns.length; k++) {
                    System.arraycopy(columns[k], 0, result[k][chain], block * layout.blockDraws(), count);
                }
            }
        }
        return result;
    }

    /** The columns from {@code first} up to {@code end} of the first draws of one block, as [column][draw]. */
    public double[][] readColumns(Variable variable, int first, int end, int chain, int block, int count)
            throws IOException {
        return read(variable, chain, block, Seal.read(folder, run, layout, chain, block, count), first, end, count);
    }

    private double[][] read(Variable variable, int chain, int block, Seal seal, int first, int end, int count)
            throws IOException {
        double[][] result = new double[end - first][];
        int chunkColumns = layout.chunkColumns(variable);
        int strip = DrawLayout.stripColumns(variable);
        int lastStripEnd = Math.min(layout.width(variable), strip * DrawLayout.ceilDiv(end, strip));
        for (int from = first - first % strip; from < end; ) {
            int inChunk = from % chunkColumns;
            int columns = Math.min(chunkColumns - inChunk, lastStripEnd - from);
            String name = name(variable, chain, block, from);
            byte[] bytes = readRange(name, (long) inChunk * columnBytes(variable), columns * columnBytes(variable));
            for (int k = 0; k < columns; k += strip) {
                if (checksum(variable, bytes, k, columns, seal.draws())
                        != seal.checksums()[layout.strip(variable, from + k)]) {
                    throw new DamagedFileException(name, "does not match its checksum");
                }
            }
            for (int column = Math.max(first, from); column < Math.min(end, from + columns); column++) {
                result[column - first] = variable.type().decode(bytes, (column - from) * layout.blockDraws(), count);
            }
            from += columns;
        }
        return result;
    }

    private byte[] readRange(String name, long offset, int length) throws IOException {
        try {
            return folder.read(name, offset, length);
        } catch (EOFException | FileNotFoundException e) {
            throw new DamagedFileException(name, e);
        }
    }

    /** Of the first rows of the strip that begins at a column of these bytes. */
    private int checksum(Variable variable, byte[] bytes, int firstColumn, int columns, int rows) {
        CRC32C checksum = new CRC32C();
        for (int k = firstColumn; k < Math.min(columns, firstColumn + DrawLayout.stripColumns(variable)); k++) {
            checksum.update(
                    bytes, k * columnBytes(variable), rows * variable.type().bytes());
        }
        return (int) checksum.getValue();
    }

    private int columnBytes(Variable variable) {
        return layout.blockDraws() * variable.type().bytes();
    }

    private String name(Variable variable, int chain, int block, int column) {
        String last = variable.dimension().isEmpty() ? "" : "." + column / layout.chunkColumns(variable);
        return ZARR + "/" + layout.path(variable, column) + "/" + chain + "." + block + last;
    }

    /** A row of columns, or a column of rows. */
    private static double[] entriesAt(double[][] lines, int index) {
        double[] values = new double[lines.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = lines[k][index];
        }
        return values;
    }
}
