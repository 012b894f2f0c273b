package io.infgmc.store;

import io.infgmc.store.fs.Folder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Vouches for the first draws of a block, with a CRC-32C for each strip of columns. It is written after the chunks, and a
 * block only grows, so a seal stays true if the writer dies between the two.
 *
 * <p>The file is big-endian: chain, block, draws, the checksums, the run's mark (absent in format 1), and the CRC-32C of all
 * before it.
 */
record Seal(int draws, int[] checksums) {
    private static final int HEADER = 3 * Integer.BYTES;

    static String name(int chain, int block) {
        return "seals/" + chain + "/" + block;
    }

    byte[] bytes(RunIdentity run, int chain, int block) {
        ByteBuffer bytes = ByteBuffer.allocate(HEADER + Integer.BYTES * (checksums.length + 1) + RunIdentity.BYTES);
        bytes.putInt(chain).putInt(block).putInt(draws);
        for (int checksum : checksums) {
            bytes.putInt(checksum);
        }
        bytes.put(run.mark());
        bytes.putInt(checksumOf(bytes.array()));
        return bytes.array();
    }

    /** The seal of a block that must hold at least some draws. */
    static Seal read(Folder folder, RunIdentity run, DrawLayout layout, int chain, int block, int neededDraws)
            throws IOException {
        return read(folder, run, name(chain, block), layout.strips(), chain, block, neededDraws);
    }

    /** Any seal with so many checksums. That of a pointwise group has its shape in place of the chain and the block. */
    static Seal read(Folder folder, RunIdentity run, String name, int count, int chain, int block, int neededDraws)
            throws IOException {
        byte[] array;
        try {
            array = folder.read(name);
        } catch (FileNotFoundException e) {
            throw new DamagedFileException(name, e);
        }
        ByteBuffer bytes = ByteBuffer.wrap(array);
        int[] checksums = new int[count];
        int markStart = HEADER + Integer.BYTES * checksums.length;
        int markBytes = array.length - markStart - Integer.BYTES;
        if ((markBytes != 0 && markBytes != RunIdentity.BYTES)
                || bytes.getInt(array.length - Integer.BYTES) != checksumOf(array)
                || bytes.getInt() != chain
                || bytes.getInt() != block) {
            throw new DamagedFileException(name, "does not match its checksum");
        }
        run.require(name, Arrays.copyOfRange(array, markStart, markStart + markBytes));
        int draws = bytes.getInt();
        if (draws < neededDraws) {
            throw new DamagedFileException(name, "vouches for " + draws + " draws of " + neededDraws);
        }
        bytes.asIntBuffer().get(checksums);
        return new Seal(draws, checksums);
    }

    private static int checksumOf(byte[] sealed) {
        CRC32C checksum = new CRC32C();
        checksum.update(sealed, 0, sealed.length - Integer.BYTES);
        return (int) checksum.getValue();
    }
}
