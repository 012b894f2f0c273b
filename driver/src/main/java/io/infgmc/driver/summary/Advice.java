package io.infgmc.driver.summary;

import io.infgmc.chain.Tally;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.OpenLengths;
import io.infgmc.driver.settings.Settings;
import io.infgmc.kernel.KernelType;
import io.infgmc.problem.Problem;
import java.util.Locale;
import java.util.Optional;

/** The cure for chains that mix badly, chosen by what the run shows of the cause. */
record Advice(Problem problem, Settings settings, Outcome outcome) {
    /** A run that would have to grow by more than this has another fault than its length. */
    private static final double MOST_GROWTH = 20;

    private static final int FEWEST_DRAWS = 10;

    /** Shares of the kernel's usual acceptance, and of its usual rejection, below which the step is at fault. */
    private static final double TOO_RARE = 0.2;

    /** Near the most leapfrog steps that a trajectory may take. */
    private static final int MANY_STEPS = 90;

    private static final String LOWER_STEP = "Lower sampler.step, or remove it so that it is tuned.";

    private static final String REPHRASE =
            "Sample unknowns whose scales do not depend on each other, such as a logarithm"
                    + " or an effect divided by its sd, or use sampler.method = smc.";

    String withoutEss() {
        if (outcome.draws() < FEWEST_DRAWS) {
            return "There are too few draws to judge. Raise sampler.draws.";
        }
        return "A chain is stuck: it stays at one field for half its length or more, so it has no ESS. "
                + stepAtFault()
                        .orElse("Raise sampler.draws, sampler.warmup or sampler.target-acceptance, and test the model"
                                + " with `infgmc check`.");
    }

    /** @param shortfall the ESS that is needed, over that which there is */
    String forLowEss(double shortfall) {
        Optional<String> step = stepAtFault();
        if (step.isPresent()) {
            return step.get();
        }
        if (shortfall > MOST_GROWTH && outcome.draws() >= 10 * FEWEST_DRAWS) {
            return "At this rate the run would have to be over 20 times as long. "
                    + fasterKernel().orElseGet(this::otherWay);
        }
        long unit = settings.isNested() ? 10 : 100;
        long draws = unit * (long) Math.ceil(1.5 * outcome.draws() * shortfall / unit);
        return fasterKernel().map(text -> text + " Or keep this one. ").orElse("")
                + "Draw more: `infgmc resume` with --set sampler.draws=" + draws + "."
                + (settings.chains() >= OpenLengths.MANY_CHAINS && !settings.isNested()
                        ? " A new run with sampler.warmup = auto and sampler.draws = auto would judge so many chains"
                                + " together, and end far sooner."
                        : "");
    }

    String forShortWarmup() {
        if (!settings.isOpen(Key.WARMUP)) {
            return "Run again with sampler.warmup = auto.";
        }
        return "Run again with sampler.warmup = "
                + 4 * outcome.rounds().get(outcome.rounds().size() - 1).iteration() + ".";
    }

    String forDivergences() {
        if (settings.isSet(Key.STEP)) {
            return LOWER_STEP;
        }
        return outcome.kernel().refinesSteps()
                ? "Even far shorter steps did not help. " + REPHRASE
                : "Run again with sampler.kernel = auto, which shortens its steps where it must.";
    }

    /** The end of a sentence about a new run, for settings that keep warm-up from finding a stray chain. */
    static String leavingToAuto(Settings settings) {
        return settings.isAuto() && settings.text(Key.START).equals("auto")
                ? ""
                : ", or with sampler.kernel and sampler.start at auto";
    }

    private Optional<String> stepAtFault() {
        Tally tally = outcome.sampling();
        double usual = outcome.kernel().defaultAcceptance();
        String accepted = String.format(Locale.ROOT, "%.1f%% of the moves are accepted", 100 * tally.acceptance());
        if (tally.acceptance() < TOO_RARE * usual) {
            return Optional.of("The step is too long: " + accepted + ". "
                    + (settings.isSet(Key.STEP)
                            ? LOWER_STEP
                            : "Run again with a longer sampler.warmup, and test the model with `infgmc check`."));
        }
        if (settings.isSet(Key.STEP) && 1 - tally.acceptance() < TOO_RARE * (1 - usual)) {
            return Optional.of(
                    "The step is too short: " + accepted + ". Raise sampler.step, or remove it so that it is tuned.");
        }
        if (!settings.isSet(Key.STEP) && tally.leapfrogSteps() > MANY_STEPS * tally.iterations()) {
            return Optional.of(
                    "Tuning has made the step tiny. Test the model's adjoint with `infgmc check`, and tighten"
                            + " its solver's tolerance. If they are sound, the posterior is a thin ridge:"
                            + " check the noise sd, or use " + (mayLift() ? "sampler.kernel = lifted or " : "")
                            + "sampler.method = smc.");
        }
        return Optional.empty();
    }

    private boolean mayLift() {
        return problem.observations().isPresent() && outcome.liftedRank().isEmpty();
    }

    private Optional<String> fasterKernel() {
        KernelType type = outcome.kernel().type();
        boolean asGoodAsAuto =
                type == KernelType.MIXED_PCN || (type.isHamiltonian() && type.metric() == KernelType.Metric.GLOBAL);
        return settings.isAuto() || asGoodAsAuto
                ? Optional.empty()
                : Optional.of("sampler.kernel = auto usually mixes much faster.");
    }

    private String otherWay() {
        if (problem.model().hasAdjoint()) {
            return REPHRASE;
        }
        String differences = settings.isDefault(Key.DIFFERENCE_STEP)
                ? ""
                : "Remove sampler.differences.step, so that it is fitted to the model's noise. ";
        return differences
                + "Give the model an adjoint, or use sampler.method = smc. If its solves are cheap, run again"
                + " with a larger sampler.thin.";
    }
}
