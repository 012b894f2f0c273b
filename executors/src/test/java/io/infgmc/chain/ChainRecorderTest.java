package io.infgmc.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.kernel.KernelType;
import io.infgmc.store.Draw;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import io.infgmc.toy.Toy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainRecorderTest {
    private static final Toy TOY = Toy.curved(1, 6, 4);
    private static final DrawLayout LAYOUT = new DrawLayout(1, 4, 6, 4, 3);
    private static final int DRAWS = 14;

    @TempDir
    private Path root;

    /** One chain's sampling phase, each call on a newly opened problem, as in a new task. */
    private record Run(KernelType type, int thin, Path folder) {
        DrawStore store() {
            return new DrawStore(Folder.of(folder.toString()), new RunIdentity(new UUID(1, 2), false), LAYOUT);
        }

        Chain start() {
            return Setups.start(0, type, TOY.open(Toy.Offer.BOTH), 1);
        }

        ChainRecorder recorder() {
            var sampling =
                    new SamplingPlan(Setups.spec(type), Setups.tuning(type, TOY), 0.2, thin, Setups.geometry(TOY), 1);
            return new ChainRecorder(TOY.open(Toy.Offer.BOTH), sampling, store(), start()::state);
        }

        Chain advance(Chain chain, int draws) throws IOException {
            return recorder().advance(chain, (long) draws * thin, Deadline.never());
        }

        List<Draw> read(int draws) throws IOException {
            List<Draw> all = new ArrayList<>();
            for (int block = 0; block < LAYOUT.blocks(draws); block++) {
                all.addAll(store().readBlock(0, block, LAYOUT.drawsIn(block, draws)));
            }
            return all;
        }

        void damage(int block) throws IOException {
            Files.write(folder.resolve("draws.zarr/posterior/u/0." + block + ".0"), new byte[7]);
        }
    }

    private Run run(KernelType type, int thin, String name) throws IOException {
        return new Run(type, thin, Files.createDirectory(root.resolve(name)));
    }

    @ParameterizedTest
    @EnumSource(names = {"PCN", "WIDENED_HMC", "DR_MHMC", "DILI"})
    void stoppingAfterEveryIterationChangesNoDrawAndNoTally(KernelType type) throws IOException {
        Run whole = run(type, 3, "whole");
        Run cut = run(type, 3, "cut");

        Chain expected = whole.advance(whole.start(), DRAWS);
        Chain chain = cut.start();
        for (int i = 0; i < 3 * DRAWS; i++) {
            chain = cut.recorder().advance(chain, 3 * DRAWS, Deadline.after(0));
        }

        assertThat(chain).usingRecursiveComparison().isEqualTo(expected);
        assertThat(cut.read(DRAWS)).usingRecursiveComparison().isEqualTo(whole.read(DRAWS));
    }

    @Test
    void thinningKeepsEveryThirdStateAndAveragesTheAcceptanceBetween() throws IOException {
        Run all = run(KernelType.WIDENED_HMC, 1, "all");
        Run thinned = run(KernelType.WIDENED_HMC, 3, "thinned");
        all.advance(all.start(), 3 * DRAWS);
        thinned.advance(thinned.start(), DRAWS);

        List<Draw> every = all.read(3 * DRAWS);
        List<Draw> kept = thinned.read(DRAWS);

        for (int i = 0; i < DRAWS; i++) {
            Draw draw = kept.get(i);
            double acceptance = every.subList(3 * i, 3 * i + 3).stream()
                    .mapToDouble(Draw::acceptance)
                    .sum();
            assertThat(draw.field()).isEqualTo(every.get(3 * i + 2).field());
            assertThat(draw.acceptance()).isCloseTo(acceptance / 3, within(1e-12));
            assertThat(draw.misfit()).isCloseTo(TOY.misfit(draw.field()), within(1e-12));
        }
    }

    /** Each bit of the argument damages one block; the last block is the unfinished one. */
    @ParameterizedTest
    @ValueSource(ints = {0, 0b1, 0b100, 0b1000, 0b1100, 0b1010, 0b1111})
    void damagedBlocksAloneAreComputedAgainToTheSameBits(int damaged) throws IOException {
        Run run = run(KernelType.WIDENED_HMC, 2, "run");
        Chain chain = run.advance(run.start(), DRAWS);
        List<Draw> expected = run.read(DRAWS);
        for (int block = 0; block < 4; block++) {
            if ((damaged >> block & 1) == 1) {
                run.damage(block);
            }
        }

        ChainRecorder recorder = run.recorder();
        recorder.repair(chain);

        assertThat(recorder.repairs().blocks()).isEqualTo(Integer.bitCount(damaged));
        assertThat(run.read(DRAWS)).usingRecursiveComparison().isEqualTo(expected);
    }

    @Test
    void aChainGoesOnFromADamagedUnfinishedBlockAndATaskMayRunTwice() throws IOException {
        Run whole = run(KernelType.WIDENED_HMC, 2, "whole");
        Run cut = run(KernelType.WIDENED_HMC, 2, "cut");
        whole.advance(whole.start(), DRAWS);
        Chain checkpoint = cut.advance(cut.start(), 10);
        cut.damage(1);
        cut.damage(2);

        cut.advance(checkpoint, DRAWS);
        cut.advance(checkpoint, DRAWS);

        assertThat(cut.read(DRAWS)).usingRecursiveComparison().isEqualTo(whole.read(DRAWS));
    }
}
