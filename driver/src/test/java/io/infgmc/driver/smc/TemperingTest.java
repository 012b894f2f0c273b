package io.infgmc.driver.smc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TemperingTest {
    @Property(tries = 200, seed = "1")
    void eachParticleGetsItsShareOfCopiesToWithinOne(
            @ForAll long seed,
            @ForAll @IntRange(min = 5, max = 60) int size,
            @ForAll @IntRange(min = 1, max = 200) int digits) {
        Random random = new Random(seed);
        double[] misfits =
                random.doubles(size).map(x -> Math.pow(10, digits) * x).toArray();
        misfits[random.nextInt(size)] = Double.POSITIVE_INFINITY;
        Tempering tempering = new Tempering(misfits, 1);
        double rise = tempering.rise(1, 0.7);
        double[] weights =
                Arrays.stream(misfits).map(misfit -> Math.exp(-rise * misfit)).toArray();
        double sum = Arrays.stream(weights).sum();

        if (rise < 1) {
            assertThat(sum * sum / Arrays.stream(weights).map(w -> w * w).sum())
                    .isCloseTo(0.7 * (size - 1), within(1e-6));
        }
        assertThat(tempering.logMeanWeight(0, rise)).isCloseTo(Math.log(sum / size), within(1e-9));
        int[] ancestors = tempering.resample(0, rise, random);
        assertThat(ancestors).isSorted();
        for (int i = 0; i < size; i++) {
            int particle = i;
            long copies = Arrays.stream(ancestors)
                    .filter(ancestor -> ancestor == particle)
                    .count();
            assertThat(Math.abs(copies - size * weights[i] / sum)).isLessThan(1);
        }
    }
}
