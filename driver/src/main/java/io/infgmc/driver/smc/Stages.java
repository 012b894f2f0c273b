package io.infgmc.driver.smc;

import io.infgmc.chain.Tally;
import io.infgmc.driver.adapt.Adaptation;
import io.infgmc.driver.adapt.AdaptationState;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.Evidence;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.RunStoppedException;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.Steps;
import io.infgmc.random.RandomStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** The steps of SMC from the prior to the posterior. All populations share the temperatures and the kernel. */
final class Stages {

    private final Session session;
    private final Settings settings;
    private final Population population;
    private final SmcState state;
    private final Adaptation adaptation;

    Stages(Session session, Population population, SmcState state) {
        this.session = session;
        this.settings = session.settings();
        this.population = population;
        this.state = state;
        this.adaptation = new Adaptation(session);
    }

    /** Draws the particles from the prior. */
    void begin() {
        state.adaptation = AdaptationState.of(session.firstTuning());
        state.misfits = population.draw(state.particles, state.tuning().anchor());
        state.logEvidences = new double[settings.chains()];
        state.step = session.kernel().fixedStep().orElse(Steps.ofAngle(0.8));
        long failures = Arrays.stream(state.misfits).filter(Double::isInfinite).count();
        long adjoints = session.kernel().spec().usesGradient() ? state.misfits.length - failures : 0;
        long measuring = session.kernel().adapts(AdaptationPart.SUBSPACE) ? session.measureNoise(state.ledger) : 0;
        state.tally = Tally.ofSolves(state.misfits.length + adjoints + measuring, failures);
        state.ledger.lengthenPath((adjoints > 0 ? 2 : 1) + measuring);
    }

    /** Reweights to the next temperature, resamples, and moves. */
    void advance() throws IOException {
        requireSurvivors();
        Tempering tempering = new Tempering(state.misfits, settings.chains());
        double remaining = 1 - state.temperature;
        double found = tempering.rise(remaining, settings.number(Key.WEIGHT_ESS));
        double temperature = found == remaining ? 1 : state.temperature + found;
        double rise = temperature - state.temperature;
        requireProgress(rise);
        int stage = state.stages.size();
        int[] ancestors = IntStream.range(0, settings.chains())
                .flatMap(p -> IntStream.of(
                        tempering.resample(p, rise, RandomStream.RESAMPLING.of(settings.seed(), p, stage))))
                .toArray();
        Arrays.setAll(state.logEvidences, p -> state.logEvidences[p] + tempering.logMeanWeight(p, rise));
        state.temperature = temperature;
        adapt(ancestors);
        Mutation.Result moves = new Mutation(session, population, state).run(ancestors);
        state.tally = state.tally.plus(moves.total());
        state.lastMoves = temperature == 1 ? moves.tallies() : List.of();
        state.stages.add(new Summary.Stage(
                temperature,
                tempering.effectiveSize(rise),
                moves.total().acceptance(),
                (int) IntStream.of(ancestors).distinct().count(),
                moves.distinctShare(),
                moves.moves(),
                moves.correlation(),
                moves.step(),
                state.subspace().rank(),
                Evidence.of(state.logEvidences).log()
                        + temperature * session.problem().logNormalizer()));
    }

    private void adapt(int[] ancestors) {
        state.adaptation = state.adaptation.withTuning(state.tuning().withTemperature(state.temperature));
        for (Set<AdaptationPart> due : StageRound.ROUNDS) {
            state.adaptation =
                    adaptation.update(state.adaptation, new StageRound(session, population, state, ancestors, due));
            AdaptationState.Report report = state.adaptation.report();
            state.tally = state.tally.plus(report.cost());
            state.ledger.lengthenPath(report.path());
            state.step = report.newStep().orElse(state.step);
            report.notices().forEach(notice -> state.ledger.notice(session.monitor(), notice));
        }
    }

    private void requireSurvivors() {
        int size = settings.draws();
        if (Arrays.stream(state.misfits).allMatch(Double::isInfinite)) {
            throw new RunStoppedException(
                    "The model fails at every one of the " + state.misfits.length + " particles drawn"
                            + " from the prior. Narrow or move the prior, and try the model with `infgmc check`.");
        }
        for (int p = 0; p < settings.chains(); p++) {
            if (Arrays.stream(state.misfits, p * size, (p + 1) * size).allMatch(Double::isInfinite)) {
                throw new RunStoppedException("The model fails at every particle of population " + p + ", and at most"
                        + " others. Start again with more sampler.particles, or a prior where the model works.");
            }
        }
    }

    private void requireProgress(double rise) {
        if (rise <= 0 || state.stages.size() >= settings.count(Key.MAX_STAGES)) {
            throw new RunStoppedException(String.format(
                    Locale.ROOT,
                    "Tempering has stalled at temperature %.3g after %d stages: the data are very sharp against the prior,"
                            + " or the misfit is noisy. Check the noise sd; if it is right, resume with a larger"
                            + " sampler.max-stages.",
                    state.temperature,
                    state.stages.size()));
        }
    }
}
