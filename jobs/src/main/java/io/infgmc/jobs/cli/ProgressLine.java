package io.infgmc.jobs.cli;

import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * How far a run has come, in words.
 *
 * @param rate units of the phase's work in a second; NaN until it is known
 */
record ProgressLine(Progress progress, double rate, double elapsedSeconds) {
    private static final int MIN_BAR = 8;
    private static final int MAX_BAR = 30;

    static String name(Phase phase) {
        return phase == Phase.WARMUP ? "warm-up" : phase.name().toLowerCase(Locale.ROOT);
    }

    /** Minutes and seconds, after the hours if there are any. */
    static String clock(double seconds) {
        long whole = Math.round(seconds);
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    /** For a log. */
    String plain() {
        return heading() + (isMeasured() ? " " + String.join(", ", figures()) : "");
    }

    /** For a terminal. The bar takes the room that the figures leave. */
    String withBar(int columns, boolean unicode) {
        if (!isMeasured()) {
            return heading();
        }
        String figures = String.join("  ", figures());
        int width = Math.min(MAX_BAR, columns - heading().length() - figures.length() - 2);
        return heading() + " " + (width < MIN_BAR ? "" : bar(width, unicode) + " ") + figures;
    }

    private String heading() {
        return "[" + clock(elapsedSeconds) + "] " + name(progress.phase());
    }

    private boolean isMeasured() {
        return progress.total() > 0
                && List.of(Phase.WARMUP, Phase.SAMPLING, Phase.TEMPERING).contains(progress.phase());
    }

    private String bar(int width, boolean unicode) {
        int filled = (int) (width * share());
        return (unicode ? "█" : "#").repeat(filled) + (unicode ? "░" : ".").repeat(width - filled);
    }

    private double share() {
        return Math.min(1, (double) progress.done() / progress.total());
    }

    private List<String> figures() {
        boolean tempering = progress.phase() == Phase.TEMPERING;
        List<String> figures = new ArrayList<>();
        figures.add(tempering ? format("beta %.2g", progress.temperature()) : (int) (100 * share()) + "%");
        if (rate > 0) {
            String unit = tempering ? "stage" : "it";
            figures.add(rate >= 1 ? rounded(rate) + " " + unit + "/s" : rounded(1 / rate) + " s/" + unit);
        }
        if (!Double.isNaN(progress.acceptance())) {
            figures.add(format("acceptance %.2f", progress.acceptance()));
        }
        if (rate > 0 && progress.done() < progress.total()) {
            figures.add(clock(Math.ceil((double) (progress.total() - progress.done()) / rate)) + " left");
        }
        return figures;
    }

    private static String rounded(double value) {
        return format(value >= 10 ? "%.0f" : "%.1f", value);
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
