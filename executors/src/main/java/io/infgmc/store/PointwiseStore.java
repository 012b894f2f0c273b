package io.infgmc.store;

import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import io.infgmc.store.ZarrWriter.Shape;
import io.infgmc.store.fs.Folder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;

/**
 * A group of {@code draws.zarr} that is computed from the finished draws, with a figure for each draw and datum. It is
 * written whole, in chunks of a few data each, and then sealed. The seal names its length, so a longer run drops it.
 *
 * @param draws of each chain
 * @param width the number of its rows of data
 */
public record PointwiseStore(DrawStore store, Group group, int draws, int width) implements Serializable {
    private static final int CHUNK_BYTES = 8 << 20;
    private static final int MOST_COLUMNS = 256;

    /** Few data are still shared among several tasks. */
    private static final int LEAST_CHUNKS = 4;

    private static final String ARRAY = "value";

    /** They have ArviZ's names. */
    public enum Group {
        /** Of each fitted row, given the noise of the others. */
        LOG_LIKELIHOOD,
        /** New measurements of the fitted rows. */
        POSTERIOR_PREDICTIVE,
        /** New measurements of the other rows. */
        PREDICTIONS;

        public int[] rows(Observations data) {
            return this == PREDICTIONS ? StoredObservations.unfittedRows(data) : data.rows(Role.FIT);
        }

        private String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static PointwiseStore of(DrawStore store, Group group, int draws, Observations data) {
        return new PointwiseStore(store, group, draws, group.rows(data).length);
    }

    public int chunkColumns() {
        long fitting = Math.min(MOST_COLUMNS, CHUNK_BYTES / ((long) Double.BYTES * allDraws()));
        return (int) Math.max(1, Math.min(fitting, DrawLayout.ceilDiv(width, LEAST_CHUNKS)));
    }

    public int chunks() {
        return DrawLayout.ceilDiv(width, chunkColumns());
    }

    private int allDraws() {
        return Math.multiplyExact(store.layout().chains(), draws);
    }

    /** Writes a chunk's columns, each with one chain after the other, and returns its checksum. */
    public int write(int chunk, double[][] columns) {
        int chains = store.layout().chains();
        byte[] bytes = new byte[Math.multiplyExact(chunkColumns() * Double.BYTES, allDraws())];
        double[] byDraw = new double[allDraws()];
        for (int column = 0; column < columns.length; column++) {
            for (int chain = 0; chain < chains; chain++) {
                for (int draw = 0; draw < draws; draw++) {
                    byDraw[draw * chains + chain] = columns[column][chain * draws + draw];
                }
            }
            ElementType.FLOAT.encode(byDraw, bytes, column * byDraw.length);
        }
        folder().write(chunkName(chunk), out -> out.write(bytes));
        return checksum(bytes);
    }

    /** One column, checked, as [chain][draw]. */
    public double[][] read(int column) throws IOException {
        int chunk = column / chunkColumns();
        int expected = seal().checksums()[chunk];
        byte[] bytes;
        try {
            bytes = folder().read(chunkName(chunk));
        } catch (FileNotFoundException e) {
            throw new DamagedFileException(chunkName(chunk), e);
        }
        if (checksum(bytes) != expected) {
            throw new DamagedFileException(chunkName(chunk), "does not match its checksum");
        }
        double[] byDraw = ElementType.FLOAT.decode(bytes, column % chunkColumns() * allDraws(), allDraws());
        double[][] values = new double[store.layout().chains()][draws];
        for (int place = 0; place < byDraw.length; place++) {
            values[place % values.length][place / values.length] = byDraw[place];
        }
        return values;
    }

    /** Vouches for the chunks, which must all be written, and shows the group to readers. */
    public void publish(int[] checksums, Observations data) throws IOException {
        byte[] seal = new Seal(draws, checksums).bytes(store.run(), width, chunkColumns());
        folder().write(sealName(), out -> out.write(seal));
        ZarrWriter zarr = new ZarrWriter(folder(), new HashMap<>());
        zarr.keepConsolidated();
        declare(zarr, data);
        zarr.consolidate();
    }

    /** Whether it was written for just these draws. */
    boolean isSealed() throws IOException {
        try {
            return folder().exists(sealName()) && seal().draws() == draws;
        } catch (DamagedFileException e) {
            return false;
        }
    }

    void declare(ZarrWriter zarr, Observations data) {
        String name = group.label();
        int chains = store.layout().chains();
        List<String> coordinates = new StoredObservations.Group(zarr, name, group.rows(data)).begin(data);
        zarr.index(name, "chain", chains);
        zarr.index(name, "draw", draws);
        Shape shape = new Shape(
                List.of("chain", "draw", StoredObservations.DIMENSION),
                List.of(chains, draws, width),
                List.of(chains, draws, chunkColumns()));
        zarr.declare(name + "/" + ARRAY, ElementType.FLOAT, shape, coordinates);
    }

    void delete() throws IOException {
        for (String name : List.of(sealName(), DrawStore.ZARR + "/" + group.label())) {
            if (folder().exists(name)) {
                folder().delete(name);
            }
        }
    }

    private Seal seal() throws IOException {
        return Seal.read(folder(), store.run(), sealName(), chunks(), width, chunkColumns(), draws);
    }

    private String sealName() {
        return "seals/" + group.label();
    }

    private String chunkName(int chunk) {
        return DrawStore.ZARR + "/" + group.label() + "/" + ARRAY + "/0.0." + chunk;
    }

    private Folder folder() {
        return store.folder();
    }

    private static int checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }
}
