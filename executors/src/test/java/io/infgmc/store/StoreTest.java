package io.infgmc.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.posterior.State;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;

class StoreTest {
    private static final RunIdentity RUN = new RunIdentity(new UUID(1, 2), false);

    private Path root;
    private Folder folder;

    @BeforeTry
    void makeFolder() throws IOException {
        root = Files.createTempDirectory("store");
        folder = Folder.of(root.toString());
    }

    @AfterTry
    void deleteFolder() throws IOException {
        folder.delete("");
    }

    private static List<Draw> draws(int count, int nodes, Random random) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Draw(
                        random.doubles(nodes).toArray(),
                        random.doubles(3).toArray(),
                        new double[0],
                        k,
                        0.5,
                        2,
                        k + 1,
                        k % 2 == 0))
                .toList();
    }

    @Property(tries = 20, seed = "1")
    void aLateWriterCannotShortenABlock(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int count)
            throws IOException {
        DrawStore store = new DrawStore(folder, RUN, new DrawLayout(1, 7, 20, 3, 0));
        List<Draw> draws = draws(6, 20, new Random(seed));
        store.writeBlock(0, 0, draws);

        store.writeBlock(0, 0, draws.subList(0, count));
        assertThat(store.readBlock(0, 0, 6).get(5).field())
                .isEqualTo(draws.get(5).field());

        List<Draw> others = draws(count, 20, new Random(seed + 1));
        store.writeBlock(0, 0, others);
        assertThat(store.readBlock(0, 0, count).get(0).field())
                .isEqualTo(others.get(0).field());
    }

    @Property(tries = 40, seed = "1")
    void aStateReadsBackAndAnyDamageIsNoticed(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int nodes)
            throws IOException {
        Random random = new Random(seed);
        StateFiles files = new StateFiles(folder, RUN);
        State state = new State(
                random.doubles(nodes).toArray(),
                3,
                random.doubles(2).toArray(),
                random.doubles(random.nextBoolean() ? nodes : 0).toArray());
        StateFiles.Place place = files.write("job", List.of(state, state)).get(1);
        assertThat(files.read(place)).usingRecursiveComparison().isEqualTo(state);
        assertThatThrownBy(() -> new StateFiles(folder, new RunIdentity(new UUID(3, 4), false)).read(place))
                .isInstanceOf(DamagedFileException.class);

        Path file = root.resolve("states/job/" + place.task());
        byte[] bytes = Files.readAllBytes(file);
        bytes[place.length() + random.nextInt(place.length())] ^= 4;
        Files.write(file, bytes);
        assertThatThrownBy(() -> files.read(place)).isInstanceOf(DamagedFileException.class);
    }

    @Property(tries = 40, seed = "1")
    void anyRangeOfDrawsReadsBack(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4500) int nodes,
            @ForAll @IntRange(min = 1, max = 7) int count)
            throws IOException {
        Random random = new Random(seed);
        DrawStore store = new DrawStore(folder, RUN, new DrawLayout(1, 7, nodes, 3, 0));
        List<Draw> draws = draws(count, nodes, random);
        store.writeBlock(0, 0, draws);
        int first = random.nextInt(nodes);
        int end = first + 1 + random.nextInt(nodes - first);

        double[][][] columns = store.readColumns(Variable.FIELD, first, end, count);
        List<Draw> read = store.readBlock(0, 0, count);
        for (int row = 0; row < count; row++) {
            int draw = row;
            assertThat(Arrays.stream(columns)
                            .mapToDouble(column -> column[0][draw])
                            .toArray())
                    .isEqualTo(Arrays.copyOfRange(draws.get(row).field(), first, end));
            for (Variable variable : Variable.values()) {
                assertThat(read.get(row).values(variable))
                        .isEqualTo(draws.get(row).values(variable));
            }
        }
        assertThat(store.isIntact(0, 0, count + 1)).isFalse();
    }

    @Example
    void aWriterThatDiesBeforeItsSealLosesNoEarlierDraw() throws IOException {
        DrawStore store = new DrawStore(folder, RUN, new DrawLayout(1, 7, 20, 3, 0));
        List<Draw> draws = draws(6, 20, new Random(1));
        store.writeBlock(0, 0, draws.subList(0, 4));
        byte[] seal = folder.read("seals/0/0");
        store.writeBlock(0, 0, draws);
        folder.write("seals/0/0", out -> out.write(seal));

        assertThat(store.readBlock(0, 0, 4).get(3).field())
                .isEqualTo(draws.get(3).field());
    }

    private record Inner(double[] values, int count) {}

    private record Renamed(double[] values, int total) {}

    private record Before(List<Inner> items, Optional<Inner> extra) {}

    private record After(List<Renamed> items, Optional<Inner> extra) {}

    private record Grown(List<Inner> items, Optional<Inner> extra, Optional<Inner> added) {}

    @Example
    void aCheckpointThatLacksAFieldIsAnError() throws IOException {
        CheckpointFile.write(folder, RUN, "c", new Before(List.of(new Inner(new double[] {1}, 7)), Optional.empty()));

        assertThat(CheckpointFile.read(folder, RUN, "c", Before.class).extra()).isEmpty();
        assertThatThrownBy(() -> CheckpointFile.read(folder, RUN, "c", After.class))
                .isInstanceOf(DamagedFileException.class)
                .hasMessage("c lacks the field items.total");
        assertThatThrownBy(() -> CheckpointFile.read(folder, RUN, "c", Grown.class))
                .hasMessage("c lacks the field added");
    }

    @Example
    void everyFlippedBitAndEveryCutOfACheckpointIsFound() throws IOException {
        State state =
                new State(new double[] {1, Double.NaN}, Double.POSITIVE_INFINITY, new double[] {-0.0}, new double[0]);
        CheckpointFile.write(folder, RUN, "c", state);
        State read = CheckpointFile.read(folder, RUN, "c", State.class);
        assertThat(read.field()).isEqualTo(state.field());
        assertThat(read.predicted()).isEqualTo(state.predicted());
        assertThat(read.misfit()).isInfinite();

        byte[] bytes = folder.read("c");
        for (int at = 0; at < bytes.length; at++) {
            byte[] flipped = bytes.clone();
            flipped[at] ^= (byte) (1 << (at % 8));
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(bytes, at))) {
                Files.write(root.resolve("c"), damaged);
                assertThatThrownBy(() -> CheckpointFile.read(folder, RUN, "c", State.class))
                        .isInstanceOf(DamagedFileException.class);
            }
        }
    }
}
