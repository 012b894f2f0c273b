package io.infgmc.jobs.check;

import io.infgmc.driver.settings.BadSettingException;
import io.infgmc.driver.settings.Budget;
import io.infgmc.driver.settings.EnsembleSize;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.problem.Problem;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Which {@code sampler.method} suits a model's measured cost.
 *
 * @param cores that can solve at once
 */
public record MethodAdvice(Problem problem, Settings settings, Timing timing, int cores) {
    /** Exact draws are worth waiting this long for. */
    private static final double PATIENT_SECONDS = 4 * 3600;

    /** With it, an estimate of seconds is one of solves. */
    private static final Timing COUNTING = new Timing(1, 1, 0);

    /**
     * The advice, in a sentence.
     *
     * @param span puts seconds into words
     */
    public String text(DoubleFunction<String> span) {
        Settings chains = chains();
        double seconds = TimeEstimate.unbounded(problem, chains, timing).most() / Math.min(cores, chains.chains());
        double solves = TimeEstimate.unbounded(problem, chains, COUNTING).least();
        boolean withinBudget = new Budget(settings).left(0) >= solves;
        if (withinBudget && seconds <= PATIENT_SECONDS) {
            return "mcmc fits: exact chains are affordable here";
        }
        String cost = withinBudget
                ? "exact chains may take " + span.apply(seconds) + " or more"
                : "exact chains need " + Math.round(solves) + " solves or more, which is past sampler.max-solves";
        Optional<String> obstacle = EnsembleSize.obstacle(problem);
        if (obstacle.isPresent()) {
            return cost + ", but the quicker ensemble smoother needs " + obstacle.get();
        }
        try {
            long few = new EnsembleSize(smoother()).solves();
            return "ensemble fits: " + cost + "; the smoother's approximate answer takes " + few + " solves, or about "
                    + span.apply((double) few * timing.forward() / cores);
        } catch (BadSettingException e) {
            return "none fits: " + e.getMessage();
        }
    }

    private Settings chains() {
        return settings.isMcmc() ? settings : Settings.of(Map.of());
    }

    private Settings smoother() {
        if (settings.isEnsemble()) {
            return settings;
        }
        Settings usual = Settings.of(Map.of(Key.METHOD.path(), "ensemble"));
        return settings.isSet(Key.MAX_SOLVES)
                ? usual.with(Map.of(Key.MAX_SOLVES.path(), settings.text(Key.MAX_SOLVES)))
                : usual;
    }
}
