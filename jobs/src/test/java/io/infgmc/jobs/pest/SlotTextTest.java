package io.infgmc.jobs.pest;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlotTextTest {
    @ParameterizedTest
    @CsvSource({
        "0.0123456789, 6, .01235",
        "12.3456789, 6, 12.346",
        "-2.50000000001111, 14, -2.50000000001",
        "2.5e-10, 6, .25e-9",
        "1.23456e10, 6, 123.e8",
        "99999.7, 6, 1.e5",
        "0.3, 8, 0.3",
        "0, 3, 0.0"
    })
    void aSlotHoldsAllTheDigitsThatFit(double value, int width, String text) {
        assertThat(SlotText.of(value, width).orElseThrow().text()).isEqualTo(" ".repeat(width - text.length()) + text);
    }

    @Property(seed = "1", tries = 500)
    void aNumberComesBackWithinHalfAStep(
            @ForAll int digits,
            @ForAll @IntRange(min = -120, max = 120) int power,
            @ForAll @IntRange(min = 8, max = 30) int width) {
        double value = digits * Math.PI * Math.pow(10, power);
        SlotText slot = SlotText.of(value, width).orElseThrow();
        assertThat(slot.text()).hasSize(width).contains(".");
        double error = Math.abs(Double.parseDouble(slot.text()) - value);
        assertThat(error).isLessThanOrEqualTo(slot.step() == 0 ? 0 : slot.step() / 2 + Math.ulp(value));
        // A sign, a point and an exponent take at most 7 characters.
        assertThat(slot.step()).isLessThanOrEqualTo(1.01 * Math.abs(value) * Math.pow(10, 8 - width) * 2);
    }
}
