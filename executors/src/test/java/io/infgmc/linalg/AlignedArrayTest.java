package io.infgmc.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignedArrayTest {
    /** Arrays that are made in a row lie side by side, so each with one more number puts the next 8 bytes further on. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void addressesAreInBytes(int more) {
        long agreeing = IntStream.range(0, 100)
                .filter(trial -> (distanceAcross(8 + more) - distanceAcross(8)) == 8L * more)
                .count();
        // The collector may come between the two now and then.
        assertThat(agreeing).isGreaterThan(50);
    }

    private static long distanceAcross(int length) {
        double[] first = new double[length];
        double[] second = new double[0];
        return Addresses.lowBits(second) - Addresses.lowBits(first);
    }

    @Test
    void theNumbersFitAndBeginAtACacheLine() {
        int aligned = 0;
        for (int length = 0; length < 100; length++) {
            AlignedArray array = new AlignedArray(length);
            int first = array.realign();
            assertThat(first).isNotNegative();
            assertThat(array.end()).isEqualTo(first + length).isLessThanOrEqualTo(array.values.length);
            aligned += (Addresses.lowBits(array.values) + 8L * first) % 64 == 0 ? 1 : 0;
        }
        assertThat(aligned).isGreaterThan(90);
    }
}
