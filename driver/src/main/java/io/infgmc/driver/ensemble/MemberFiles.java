package io.infgmc.driver.ensemble;

import io.infgmc.posterior.State;
import io.infgmc.store.ParticleStore;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The members of one round, cut into blocks of unknowns. A solve reads all blocks of one member, and an update one block
 * of all members, so neither the driver nor any task holds the whole ensemble. A file has the blocks of one writer: those
 * of a few members in round 0, and later one block of every member.
 */
record MemberFiles(Folder folder, RunIdentity run, int round, int members, int dimension) implements Serializable {
    private static final int FILE_VALUES = 1 << 21;

    private static final int MOST_DRAWN_TOGETHER = 64;

    MemberFiles next() {
        return new MemberFiles(folder, run, round + 1, members, dimension);
    }

    int blocks() {
        return (int) (((long) dimension * members + FILE_VALUES - 1) / FILE_VALUES);
    }

    /** The members in a file of round 0. */
    int drawnTogether() {
        return Math.max(1, Math.min(MOST_DRAWN_TOGETHER, FILE_VALUES / dimension));
    }

    /** In round 0. */
    void writeMembers(int first, List<double[]> vectors) {
        List<State> records = new ArrayList<>();
        for (double[] vector : vectors) {
            for (int block = 0; block < blocks(); block++) {
                int from = Math.min(dimension, block * width());
                records.add(record(Arrays.copyOfRange(vector, from, from + width())));
            }
        }
        store().write(folder, index(first, 0), records);
    }

    /** In a later round. */
    void writeBlock(int block, double[][] byMember) {
        store().write(
                        folder,
                        index(0, block),
                        Arrays.stream(byMember).map(MemberFiles::record).toList());
    }

    /** The last block ends in zeros. */
    double[] read(int member, int block) throws IOException {
        return store().read(folder, index(member, block)).field();
    }

    /** One block of every member, with the replacements for those that have failed so often. */
    double[][] readBlock(int block, Replacements replacements, int[] failures) throws IOException {
        double[][] byMember = new double[members][];
        for (int member = 0; member < members; member++) {
            byMember[member] = replacements.member(member, failures[member], other -> read(other, block));
        }
        return byMember;
    }

    double[] read(int member) throws IOException {
        double[] vector = new double[blocks() * width()];
        for (int block = 0; block < blocks(); block++) {
            System.arraycopy(read(member, block), 0, vector, block * width(), width());
        }
        return Arrays.copyOf(vector, dimension);
    }

    void delete() throws IOException {
        store().delete(folder);
    }

    /** The unknowns in a block. */
    int width() {
        return (dimension + blocks() - 1) / blocks();
    }

    private int index(int member, int block) {
        return round == 0 ? member * blocks() + block : block * members + member;
    }

    private ParticleStore store() {
        return new ParticleStore(run, round, round == 0 ? drawnTogether() * blocks() : members, width(), 0, 0);
    }

    private static State record(double[] values) {
        return new State(values, 0, new double[0], new double[0]);
    }
}
