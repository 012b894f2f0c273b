package io.infgmc.driver.smc;

import io.infgmc.adapt.Moments;
import io.infgmc.chain.Tally;
import io.infgmc.driver.adapt.Round;
import io.infgmc.driver.adapt.WideningUpdate;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.subspace.Fields;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.Conditionals;
import io.infgmc.store.ParticleStore;
import io.infgmc.store.fs.Folder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The resampled particles of a stage, as adaptation sees them. */
final class StageRound implements Round {
    /**
     * A stage adapts in two rounds, as chains do at the beginning and at the end of warm-up: the second measures the
     * particles in the geometry that the first has found.
     */
    static final List<Set<AdaptationPart>> ROUNDS = List.of(
            Set.of(AdaptationPart.SUBSPACE, AdaptationPart.WIDENING, AdaptationPart.ANCHOR),
            Set.of(
                    AdaptationPart.COARSE_FORCES,
                    AdaptationPart.COVARIANCE,
                    AdaptationPart.GAUSSIAN_FIT,
                    AdaptationPart.LIFT,
                    AdaptationPart.PATH));

    /** Particles whose Hessians enter at each stage. With those of earlier stages, they span the subspace well. */
    private static final int HESSIANS = 8;

    private final Session session;
    private final Population population;
    private final SmcState state;
    private final int[] ancestors;
    private final Set<AdaptationPart> due;
    private @Nullable List<double[]> fields;

    StageRound(Session session, Population population, SmcState state, int[] ancestors, Set<AdaptationPart> due) {
        this.session = session;
        this.population = population;
        this.state = state;
        this.ancestors = ancestors;
        this.due = due;
    }

    @Override
    public boolean isDue(AdaptationPart part) {
        return due.contains(part);
    }

    /** Each stage has a kernel of its own. */
    @Override
    public boolean isFinal() {
        return true;
    }

    @Override
    public double step() {
        return state.stages.isEmpty() ? Double.NaN : state.step;
    }

    @Override
    public Past past() {
        return Past.OTHER_TEMPERATURE;
    }

    @Override
    public Fields<?> hessianFields(int update) {
        ParticleStore store = state.particles;
        Folder folder = session.folder();
        return new Fields<>(
                evenlySpaced(session.subspaces().samples(HESSIANS)),
                (target, index) -> store.read(folder, index).field());
    }

    @Override
    public List<double[]> spreadFields(int update) {
        return currentFields();
    }

    @Override
    public List<double[]> currentFields() {
        if (fields == null) {
            fields = population.fields(state.particles, evenlySpaced(WideningUpdate.MOST_SAMPLES));
        }
        return fields;
    }

    /**
     * A covariance that is fitted to the very particles that it will move biases the evidence upwards, by about its number of
     * entries over the number of particles. So each particle counts for 1 / rank of a draw: the fit then outweighs the Hessian
     * only where the particles outnumber its entries.
     */
    @Override
    public Moments moments(Moments earlier, Geometry geometry) {
        if (geometry.rank() > 0 && session.problem().parameterization().hasScales()) {
            // Each particle needs the geometry of its own scales, so a sample must do.
            double[][] coordinates = currentFields().stream()
                    .map(Conditionals.standardizer(session.problem(), state.tuning()))
                    .map(field -> geometry.coordinates(field, state.adaptation.origin()))
                    .toArray(double[][]::new);
            return earlier.plus(Moments.ofDraws(coordinates, (double) coordinates.length / geometry.rank()));
        }
        return geometry.rank() == 0
                ? earlier
                : earlier.plus(population.moments(
                        state.particles,
                        Arrays.stream(ancestors).boxed().toList(),
                        geometry,
                        state.adaptation.origin(),
                        1.0 / geometry.rank()));
    }

    @Override
    public Tally tally() {
        return state.tally;
    }

    /** At most this many of the resampled particles, from all populations, and others at each stage. */
    private List<Integer> evenlySpaced(int most) {
        int count = Math.min(most, ancestors.length);
        return IntStream.range(0, count)
                .mapToObj(k -> ancestors[
                        (int) (((long) k * ancestors.length / count + state.stages.size()) % ancestors.length)])
                .toList();
    }
}
