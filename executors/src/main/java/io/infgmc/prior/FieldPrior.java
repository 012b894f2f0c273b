package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import io.infgmc.prior.pattern.Deviation;
import io.infgmc.prior.pattern.Pattern;
import io.infgmc.prior.transform.Transform;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The prior of a field whose mean, sd or length is unknown, or which is not Gaussian. It is immutable.
 *
 * <pre>{@code
 * FieldPrior.of(Priors.exponential(nodes, 0, 1, 0.1)).withSd(Distribution.logNormal(1, 0.5)).transformed(Transforms.exp())
 * }</pre>
 */
public final class FieldPrior implements Serializable {
    private static final long serialVersionUID = 1;

    /** What may be unknown, in the order of the sampled vector. */
    public enum Setting {
        MEAN("prior.mean"),
        SD("prior.sd"),
        LENGTH("prior.length");

        private final String key;

        Setting(String key) {
            this.key = key;
        }
    }

    /** A field that is mean + sd × pattern(standard normals), and how far that pattern is from what was asked for. */
    record Patterned(
            Pattern pattern,
            double[] mean,
            double[] sd,
            @Nullable Approximation approximation) implements Serializable {}

    private final GaussianPrior latent;

    /** None where the latent vector is the Gaussian field that was given. */
    private final @Nullable Patterned patterned;

    private final EnumMap<Setting, Distribution> settings = new EnumMap<>(Setting.class);
    private final @Nullable Transform transform;

    private FieldPrior(
            GaussianPrior latent,
            @Nullable Patterned patterned,
            Map<Setting, Distribution> settings,
            @Nullable Transform transform) {
        this.latent = latent;
        this.patterned = patterned;
        this.settings.putAll(settings);
        this.transform = transform;
    }

    /** A Gaussian field with nothing unknown, so far. */
    public static FieldPrior of(GaussianPrior gaussian) {
        return new FieldPrior(gaussian, null, Map.of(), null);
    }

    /**
     * A Matérn field with one unknown length for all axes.
     *
     * @param smoothness ν, which is ½ for the exponential correlation function
     */
    public static FieldPrior matern(Points nodes, double[] mean, double[] sd, double smoothness, Distribution length) {
        Priors.requireMoments(mean, sd, nodes.count());
        var pattern = Patterns.matern(nodes, smoothness, length.requirePositive("a length"));
        return of(new Patterned(
                        pattern,
                        mean.clone(),
                        sd.clone(),
                        pattern.approximation().orElse(null)))
                .with(Setting.LENGTH, length);
    }

    /**
     * Haar wavelets with Laplace coefficients, on a grid.
     *
     * @param smoothness each finer level has 2^-smoothness times the amplitude of the one before
     */
    public static FieldPrior besov(Points nodes, double[] mean, double[] sd, double smoothness) {
        Priors.requireMoments(mean, sd, nodes.count());
        return of(new Patterned(Patterns.besov(nodes, smoothness), mean.clone(), sd.clone(), null));
    }

    private static FieldPrior of(Patterned field) {
        int nodes = field.mean.length;
        return new FieldPrior(Priors.independent(new double[nodes], ones(nodes)), field, Map.of(), null);
    }

    private static double[] ones(int count) {
        double[] values = new double[count];
        Arrays.fill(values, 1);
        return values;
    }

    /** With an unknown number added to the mean at every node. So that it is the mean, begin with a mean of 0. */
    public FieldPrior withMean(Distribution mean) {
        return with(Setting.MEAN, mean);
    }

    /** With the sd at every node multiplied by an unknown number. So that it is the sd, begin with an sd of 1. */
    public FieldPrior withSd(Distribution sd) {
        return with(Setting.SD, sd.requirePositive("an sd"));
    }

    private FieldPrior with(Setting setting, Distribution prior) {
        Map<Setting, Distribution> more = new EnumMap<>(settings);
        if (more.put(setting, prior) != null) {
            throw new BadInputException(setting.key + " is unknown already. Give it one distribution.");
        }
        return new FieldPrior(latent, patterned, more, transform);
    }

    /** The model then sees the transform of this field. The mean, sd and length stay those of the field before it. */
    public FieldPrior transformed(Transform last) {
        if (transform != null) {
            throw new BadInputException("The prior has a transform already. Give it one that does the work of both.");
        }
        return new FieldPrior(latent, patterned, settings, last);
    }

    /** The law of the vector from which, with the unknown numbers, the field is made. */
    public GaussianPrior latent() {
        return latent;
    }

    public List<Unknown> unknowns() {
        return settings.entrySet().stream()
                .map(setting -> new Unknown(setting.getKey().key, setting.getValue()))
                .toList();
    }

    /** A setting's place among the {@link #unknowns}; -1 if it is known. */
    public int indexOf(Setting setting) {
        return List.copyOf(settings.keySet()).indexOf(setting);
    }

    public Optional<Transform> transform() {
        return Optional.ofNullable(transform);
    }

    /** Whether the latent vector is the field, but for any transform. */
    public boolean isLatentTheField() {
        return patterned == null && settings.isEmpty();
    }

    /** Whether each entry of the latent vector bears on its own node alone. */
    public boolean isLatentAtTheNodes() {
        return patterned == null;
    }

    /** How far the correlations are from those that were asked for; empty if they are exact. */
    public Optional<Approximation> approximation() {
        return patterned == null ? latent.approximation() : Optional.ofNullable(patterned.approximation);
    }

    /** About how much memory an open {@link FieldMap} holds. */
    public long bytes() {
        return (patterned == null ? 0 : patterned.pattern.bytes()) + 10L * Double.BYTES * latent.dimension();
    }

    public FieldMap open() {
        if (patterned != null) {
            return new FieldMap(this, patterned);
        }
        double[] mean = latent.mean();
        return new FieldMap(this, new Patterned(new Deviation(mean), mean, ones(mean.length), null));
    }
}
