package io.infgmc.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.testing.BoxMeshes;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LocatorTest {
    @Property(tries = 30, seed = "1")
    void findsEveryPositionInsideAndNoOther(
            @ForAll @IntRange(min = 2, max = 3) int axes,
            @ForAll @IntRange(min = 1, max = 9) int cells,
            @ForAll long seed) {
        Random random = new Random(seed);
        Mesh mesh = BoxMeshes.shaken(axes, cells, 0.15, random);
        Locator locator = new Locator(mesh);
        for (int trial = 0; trial < 50; trial++) {
            double[] position = random.doubles(axes, -0.2, 1.2)
                    .map(at -> Math.rint(at * 20) / 20)
                    .toArray();
            boolean inside = Arrays.stream(position).allMatch(at -> at >= 0 && at <= 1);
            assertThat(locator.find(position).isPresent()).isEqualTo(inside);
            locator.find(position).ifPresent(found -> {
                assertThat(Arrays.stream(found.barycentric())).allMatch(weight -> weight >= 0);
                assertArrayEquals(position, Simplex.ofCell(mesh, found.cell()).position(found.barycentric()), 1e-12);
            });
        }
    }
}
