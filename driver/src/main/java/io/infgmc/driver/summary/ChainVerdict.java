package io.infgmc.driver.summary;

import io.infgmc.chain.Tally;
import io.infgmc.diagnostics.Thresholds;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.OpenLengths;
import io.infgmc.driver.settings.Settings;
import io.infgmc.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Judges chains as Vehtari et al. (2021) advise, with a limit on R-hat that allows for the number of coordinates, and
 * then looks for the faults that those tests miss in a long run. Many short chains are judged by nested R-hat and the
 * ESS of all together.
 */
record ChainVerdict(Problem problem, Settings settings, Outcome outcome, Marginals marginals) {
    private static final int ESS_PER_CHAIN = 100;
    /** Short chains that are worth fewer draws each have hardly moved, and so could not show that they drift. */
    private static final int ESS_PER_SHORT_CHAIN = 3;
    /** In Monte Carlo errors. */
    private static final double HARMLESS_DRIFT = 0.5;

    /**
     * Chains seldom go where they would diverge, so the mass that they miss is larger than the share of divergences:
     * about seven times in a funnel. It lies some three sds out, and so shifts a mean by this many sds for each unit of
     * that share.
     */
    private static final double BIAS_PER_DIVERGENCE = 20;

    private static final double MOST_TAIL_MARGIN = 4;
    private static final String TRY_SMC = "the posterior may have separate modes: try sampler.method = smc.";

    /** One effective sample size of one quantity. */
    private record Ess(double size, String kind, String purpose, Quantity quantity) {}

    Verdict verdict() {
        List<Quantity> judged = marginals.judged();
        Advice advice = new Advice(problem, settings, outcome);
        if (judged.stream().anyMatch(quantity -> Double.isNaN(quantity.essBulk()))) {
            return verdict(List.of(advice.withoutEss()), Double.NaN, Double.NaN, true);
        }
        // A quantity with an atom at its extreme has no tail ESS, and is judged by the others.
        Ess least = judged.stream()
                .flatMap(ChainVerdict::sizes)
                .filter(ess -> Double.isFinite(ess.size))
                .min(Comparator.comparingDouble(Ess::size))
                .orElseThrow();
        long needed = neededEss();
        double trusted = Math.max(least.size, (double) needed);
        double limit = settings.isNested()
                ? Thresholds.nestedRHatLimit(judged.size(), settings.groups(), trusted)
                : Thresholds.rHatLimit(judged.size(), settings.chains(), trusted);

        SeparateModes modes = new SeparateModes(problem, marginals);
        Optional<String> apart = modes.amongChains();
        if (apart.isPresent()) {
            return verdict(List.of(apart.get()), limit, least.size, false);
        }
        Optional<String> drift = drift(judged, trusted, advice);
        if (drift.isPresent()) {
            // More draws dilute a drift. That is left to a run whose warm-up has done what it could.
            return verdict(List.of(drift.get()), limit, least.size, settings.isOpen(Key.WARMUP));
        }
        List<String> lasting = Stream.of(
                        divergences(trusted, advice),
                        least.size < needed ? Optional.<String>empty() : modes.unvisited(outcome.landmarks()))
                .flatMap(Optional::stream)
                .toList();
        List<String> faults = new ArrayList<>(lasting);
        // What looks like a stray start may be a rare visit to a long tail, which a longer run would repeat.
        strayStart(judged, trusted).ifPresent(faults::add);
        if (least.size < needed) {
            faults.add(String.format(
                    Locale.ROOT,
                    "The %s effective sample size of %s is %.0f, and %d is needed to trust its %s. %s",
                    least.kind,
                    least.quantity.name(problem),
                    least.size,
                    needed,
                    least.purpose,
                    faults.isEmpty() ? advice.forLowEss(needed / least.size) : "Mend the above first."));
        }
        disagreement(judged, limit, advice).ifPresent(faults::add);
        boolean wantsMore = faults.isEmpty()
                ? judged.stream().anyMatch(quantity -> hasThinlySeenTail(quantity, needed, judged.size()))
                : lasting.isEmpty() || least.size < needed;
        return verdict(faults, limit, least.size, wantsMore);
    }

    private long neededEss() {
        if (!settings.isNested()) {
            return (long) ESS_PER_CHAIN * Math.max(2, settings.chains());
        }
        long target = (long) Math.ceil(settings.optional(Key.TARGET_ESS).orElse(OpenLengths.USUAL_ESS));
        return Math.max(Math.max(target, ESS_PER_CHAIN), (long) ESS_PER_SHORT_CHAIN * settings.chains());
    }

    private Verdict verdict(List<String> faults, double limit, double ess, boolean wantsMore) {
        if (!settings.isNested()) {
            return new Verdict(faults, limit, null, wantsMore);
        }
        double rHat = marginals.judged().stream().mapToDouble(Quantity::rHat).reduce(0, Math::max);
        Summary.Nested nested = new Summary.Nested(settings.groups(), rHat, limit, ess, (double) neededEss());
        return new Verdict(faults, Double.NaN, nested, wantsMore);
    }

    private Optional<String> drift(List<Quantity> judged, double ess, Advice advice) {
        return judged.stream()
                .filter(quantity -> quantity.drift() > HARMLESS_DRIFT / Math.sqrt(ess))
                .max(Comparator.comparingDouble(Quantity::drift))
                .map(quantity -> "The warm-up was too short: over all chains, the first draws of "
                        + quantity.name(problem) + " differ from the later ones. " + advice.forShortWarmup());
    }

    /**
     * A run that has not yet been far into a long tail has too small an sd and too large an ESS, so one that stopped as
     * soon as it passed would favour that error. It goes on until the sd is as precise as a Gaussian's would be.
     */
    private boolean hasThinlySeenTail(Quantity quantity, long needed, int coordinates) {
        // Short chains stop at so few draws that, among many Gaussian coordinates, chance adds this much to a kurtosis.
        double chance = settings.isNested() ? Math.sqrt(2 * Math.log(coordinates) * 24 / quantity.essSpread()) : 0;
        double margin = Math.min(MOST_TAIL_MARGIN, (quantity.mixing().kurtosis() - chance - 1) / 2);
        return quantity.isReported() && quantity.essSpread() < margin * needed;
    }

    private static Stream<Ess> sizes(Quantity quantity) {
        return Stream.of(
                new Ess(quantity.essBulk(), "bulk", "mean", quantity),
                new Ess(quantity.essTail(), "tail", "quantiles", quantity),
                ofSpread(quantity));
    }

    /**
     * More draws would not settle a heavy tail's sd, which gets a caution instead. Its mean must still be known, if
     * users read it.
     */
    private static Ess ofSpread(Quantity quantity) {
        if (!quantity.mixing().isHeavyTailed()) {
            return new Ess(quantity.essSpread(), "spread", "sd", quantity);
        }
        double plain = Math.pow(quantity.marginal().sd() / quantity.marginal().mcseMean(), 2);
        return new Ess(quantity.isReported() ? plain : Double.NaN, "plain", "mean", quantity);
    }

    private Optional<String> disagreement(List<Quantity> judged, double limit, Advice advice) {
        Quantity worst = Collections.max(judged, Comparator.comparingDouble(Quantity::rHat));
        if (worst.rHat() <= limit) {
            return Optional.empty();
        }
        String figures = String.format(Locale.ROOT, "R-hat is %.3f, where chance explains %.3f. ", worst.rHat(), limit);
        return Optional.of(
                settings.isNested()
                        ? "The chains have not forgotten their starts: for " + worst.name(problem) + ", nested "
                                + figures
                                + advice.forShortWarmup()
                                + " If that does not help, " + TRY_SMC
                        : "The chains disagree on " + worst.name(problem) + ": its " + figures
                                + "If that outlasts a large enough ESS, " + TRY_SMC);
    }

    private Optional<String> strayStart(List<Quantity> judged, double ess) {
        return judged.stream()
                .filter(quantity -> quantity.hasStrayStart(ess))
                .max(Comparator.comparingInt(quantity -> quantity.mixing().strayDraws()))
                .map(quantity -> String.format(
                        Locale.ROOT,
                        "Chain %d had not reached the posterior when warm-up ended: its first draws of %s lie where no"
                                + " later ones do. More draws would only dilute them. Run again with a longer sampler.warmup"
                                + "%s.",
                        quantity.mixing().strayChain(),
                        quantity.name(problem),
                        Advice.leavingToAuto(settings)));
    }

    /**
     * They count once the bias that they may hide is as large as the Monte Carlo error, so more draws never excuse
     * them.
     */
    private Optional<String> divergences(double ess, Advice advice) {
        Tally tally = outcome.sampling();
        long runaways = tally.divergences() - tally.failures();
        return BIAS_PER_DIVERGENCE * runaways / tally.iterations() > 1 / Math.sqrt(ess)
                ? Optional.of(runaways + " of " + tally.iterations()
                        + " trajectories diverged, so the chains may miss a"
                        + " sharply curved part of the posterior, however long they run. " + advice.forDivergences())
                : Optional.empty();
    }
}
