package io.infgmc.store;

import io.infgmc.posterior.State;
import io.infgmc.store.fs.Folder;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * One generation of particles, in files of consecutive particles. Each is a big-endian record of one size, so that it can
 * be read alone: generation, index, misfit, field, predictions, gradient, CRC-32C. The checksum covers the run's mark
 * too, except in format 1.
 *
 * @param gradientSize the dimension, or 0 where the kernel needs no gradient. A particle that coarse forces have
 *     moved has none either, and a NaN in its place
 */
public record ParticleStore(
        RunIdentity run, int generation, int particlesPerFile, int nodes, int outputs, int gradientSize)
        implements Serializable {

    /** The folder that holds all generations. */
    public static final String PARTICLES = "particles";

    /** The generation after this one. */
    public ParticleStore next(int newParticlesPerFile) {
        return new ParticleStore(run, generation + 1, newParticlesPerFile, nodes, outputs, gradientSize);
    }

    public int recordBytes() {
        return 3 * Integer.BYTES + Double.BYTES * (1 + nodes + outputs + gradientSize);
    }

    /** Writes the file that begins with a given particle. */
    public void write(Folder folder, int first, List<State> particles) {
        folder.writeDurably(name(first), out -> {
            for (int k = 0; k < particles.size(); k++) {
                out.write(encode(first + k, particles.get(k)));
            }
        });
    }

    /**
     * One particle.
     *
     * @throws DamagedFileException if it is not as it was written
     */
    public State read(Folder folder, int index) throws IOException {
        String name = name(index);
        byte[] array;
        try {
            array = folder.read(name, (long) (index % particlesPerFile) * recordBytes(), recordBytes());
        } catch (EOFException | FileNotFoundException e) {
            throw new DamagedFileException(name, e);
        }
        ByteBuffer bytes = ByteBuffer.wrap(array);
        int stored = bytes.getInt(recordBytes() - Integer.BYTES);
        boolean whole = stored == checksum(run.mark(), array)
                || (run.acceptsUnmarked() && stored == checksum(new byte[0], array));
        if (!whole || bytes.getInt() != generation || bytes.getInt() != index) {
            throw new DamagedFileException(name, "does not match its checksum, or belongs to another run");
        }
        double misfit = bytes.getDouble();
        State state = new State(new double[nodes], misfit, new double[outputs], new double[gradientSize]);
        bytes.asDoubleBuffer().get(state.field()).get(state.predicted()).get(state.gradient());
        boolean lacksGradient = gradientSize > 0 && Double.isNaN(state.gradient()[0]);
        return lacksGradient ? new State(state.field(), misfit, state.predicted(), new double[0]) : state;
    }

    public void delete(Folder folder) throws IOException {
        folder.delete(PARTICLES + "/" + generation);
    }

    private byte[] encode(int index, State state) {
        byte[] array = new byte[recordBytes()];
        ByteBuffer bytes = ByteBuffer.wrap(array);
        bytes.putInt(generation).putInt(index).putDouble(state.misfit());
        DoubleBuffer values = bytes.asDoubleBuffer().put(state.field()).put(state.predicted());
        if (gradientSize > 0) {
            values.put(state.gradient().length > 0 ? state.gradient() : new double[] {Double.NaN});
        }
        bytes.putInt(recordBytes() - Integer.BYTES, checksum(run.mark(), array));
        return array;
    }

    private int checksum(byte[] mark, byte[] record) {
        CRC32C checksum = new CRC32C();
        checksum.update(mark);
        checksum.update(record, 0, recordBytes() - Integer.BYTES);
        return (int) checksum.getValue();
    }

    private String name(int index) {
        return PARTICLES + "/" + generation + "/" + particlesPerFile + "." + index / particlesPerFile;
    }
}
