package io.infgmc.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
    private static final Progress SAMPLING = new Progress(Phase.SAMPLING, 1000, 4000, 0.784, 1);

    @Test
    void aLineGivesPhaseRateAcceptanceAndTimeLeft() {
        var line = new ProgressLine(SAMPLING, 40, 3725);
        assertThat(line.plain()).isEqualTo("[1:02:05] sampling 25%, 40 it/s, acceptance 0.78, 1:15 left");
        assertThat(line.withBar(71, false))
                .isEqualTo("[1:02:05] sampling ##......... 25%  40 it/s  acceptance 0.78  1:15 left");
    }

    @Test
    void slowWorkIsTimedByTheUnit() {
        var line = new ProgressLine(new Progress(Phase.TEMPERING, 3, 5, 0.5, 0.012), 0.05, 60);
        assertThat(line.plain()).isEqualTo("[1:00] tempering beta 0.012, 20 s/stage, acceptance 0.50, 0:40 left");
    }

    @Test
    void whatIsNotKnownIsLeftOut() {
        assertThat(new ProgressLine(Progress.of(Phase.WARMUP, 0, 10), Double.NaN, 1).plain())
                .isEqualTo("[0:01] warm-up 0%");
        assertThat(new ProgressLine(Progress.of(Phase.WARMUP, 0, 0), Double.NaN, 1).withBar(80, true))
                .isEqualTo("[0:01] warm-up");
    }

    @Test
    void aLogGetsALineForEachPhaseAndNoControlCodes() {
        assertThat(shown(OptionalInt.empty()))
                .doesNotContain("\r", "\033")
                .containsOnlyOnce("sampling")
                .contains("Warning: mind this\n", "diagnostics\n");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 60, 200})
    void aTerminalLineNeverWrapsAndIsErasedAtTheEnd(int columns) {
        String shown = shown(OptionalInt.of(columns));
        assertThat(shown).endsWith("\r\033[K").contains("\r\033[KWarning: mind this\n");
        assertThat(shown.split("\r\033\\[K", -1))
                .filteredOn(text -> !text.startsWith("Warning"))
                .allMatch(text -> text.length() < columns);
    }

    private static String shown(OptionalInt columns) {
        var text = new StringWriter();
        try (var display = new ProgressDisplay(new PrintWriter(text), columns, () -> false)) {
            display.progress(SAMPLING);
            display.progress(new Progress(Phase.SAMPLING, 2000, 4000, 0.7, 1));
            display.warn("mind this");
            display.progress(Progress.of(Phase.DIAGNOSTICS, 0, 1));
        }
        return text.toString();
    }
}
