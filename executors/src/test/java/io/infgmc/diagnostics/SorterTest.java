package io.infgmc.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SorterTest {
    enum Shape {
        NORMAL,
        TIED,
        MANY_MAGNITUDES,
        TIGHT_CLUSTERS,
        SUBNORMAL;

        double draw(SplittableRandom random) {
            return switch (this) {
                case NORMAL -> random.nextGaussian();
                case TIED -> random.nextInt(5);
                case MANY_MAGNITUDES -> random.nextGaussian() * Math.pow(10, random.nextInt(-150, 150));
                case TIGHT_CLUSTERS -> random.nextInt(3) + 1e-7 * random.nextInt(9) + 1e-14 * random.nextInt(30);
                case SUBNORMAL -> Double.MIN_VALUE * random.nextInt(100);
            };
        }
    }

    @Property(tries = 200, seed = "1")
    void sortsAsTheJdkDoes(@ForAll Shape shape, @ForAll @IntRange(min = 1, max = 3000) int size, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] values =
                IntStream.range(0, size).mapToDouble(i -> shape.draw(random)).toArray();
        Sorter sorter = new Sorter(size);

        sorter.sort(values);

        assertThat(sorter.sorted).isEqualTo(Arrays.stream(values).sorted().toArray());
        assertThat(Arrays.stream(sorter.origins).mapToDouble(i -> values[i]).toArray())
                .isEqualTo(sorter.sorted);
        assertThat(Arrays.stream(sorter.origins).distinct().count()).isEqualTo(size);
    }
}
