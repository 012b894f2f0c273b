package io.infgmc.store;

import io.infgmc.posterior.State;
import io.infgmc.store.fs.Folder;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.zip.CRC32C;

/**
 * The states of chains between Spark jobs, in a folder for each job and a file for each task. Every name is new, since
 * the clock decides how far a task gets, and two attempts at one task must not be taken for each other.
 *
 * <p>A state is a big-endian record: the lengths of field, predictions and gradient, the misfit, those three, and a
 * CRC-32C of the run's mark, the file's name and all before it.
 */
public record StateFiles(Folder folder, RunIdentity run) implements Serializable {
    public static final String STATES = "states";

    /** Where a state is. Checkpoints store it, so the names of its components are part of the format. */
    public record Place(String job, String task, long offset, int length) implements Serializable {
        private String name() {
            return STATES + "/" + job + "/" + task;
        }
    }

    /** Writes a task's states, and returns their places in the same order. */
    public List<Place> write(String job, List<State> states) {
        String task = UUID.randomUUID().toString();
        List<Place> places = new ArrayList<>();
        long offset = 0;
        for (State state : states) {
            int values = 1 + state.field().length + state.predicted().length + state.gradient().length;
            int length = 4 * Integer.BYTES + Double.BYTES * values;
            places.add(new Place(job, task, offset, length));
            offset += length;
        }
        folder.writeDurably(places.get(0).name(), out -> {
            for (int k = 0; k < states.size(); k++) {
                out.write(encode(states.get(k), places.get(k)));
            }
        });
        return places;
    }

    /**
     * One state.
     *
     * @throws DamagedFileException if it is not as it was written
     */
    public State read(Place place) throws IOException {
        ByteBuffer bytes;
        try {
            bytes = ByteBuffer.wrap(folder.read(place.name(), place.offset, place.length));
        } catch (EOFException | FileNotFoundException e) {
            throw new DamagedFileException(place.name(), e);
        }
        if (bytes.getInt(place.length - Integer.BYTES) != checksum(place, bytes.array())) {
            throw new DamagedFileException(place.name(), "does not match its checksum, or belongs to another run");
        }
        double[] field = new double[bytes.getInt()];
        double[] predicted = new double[bytes.getInt()];
        double[] gradient = new double[bytes.getInt()];
        double misfit = bytes.getDouble();
        bytes.asDoubleBuffer().get(field).get(predicted).get(gradient);
        return new State(field, misfit, predicted, gradient);
    }

    /** Deletes the files of all other jobs. */
    public void keepOnly(Set<String> jobs) throws IOException {
        for (String job : folder.list(STATES)) {
            if (!jobs.contains(job)) {
                folder.delete(STATES + "/" + job);
            }
        }
    }

    private byte[] encode(State state, Place place) {
        ByteBuffer bytes = ByteBuffer.allocate(place.length);
        bytes.putInt(state.field().length).putInt(state.predicted().length).putInt(state.gradient().length);
        bytes.putDouble(state.misfit());
        bytes.asDoubleBuffer().put(state.field()).put(state.predicted()).put(state.gradient());
        return bytes.putInt(place.length - Integer.BYTES, checksum(place, bytes.array()))
                .array();
    }

    private int checksum(Place place, byte[] record) {
        CRC32C checksum = new CRC32C();
        checksum.update(run.mark());
        checksum.update(place.name().getBytes(StandardCharsets.UTF_8));
        checksum.update(record, 0, record.length - Integer.BYTES);
        return (int) checksum.getValue();
    }
}
