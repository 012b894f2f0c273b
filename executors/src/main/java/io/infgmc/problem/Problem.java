package io.infgmc.problem;

import io.infgmc.error.BadInputException;
import io.infgmc.model.ForwardModel;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.noise.NoiseLevels;
import io.infgmc.space.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The posterior to sample: proportional to exp(-misfit) times the prior. */
public final class Problem implements Serializable {
    private static final long serialVersionUID = 1;

    /** The model as it was given, which takes the field and its own numbers. */
    private final ForwardModel given;

    private final Parameterization parameterization;
    private final NoiseLevels levels;
    private final ForwardModel model;
    private final GaussianPrior prior;
    private final Likelihood likelihood;
    private final @Nullable Observations observations;
    private final @Nullable Points nodes;

    private Problem(ForwardModel given, FieldPrior field, @Nullable Observations observations, @Nullable Points nodes) {
        requireFieldOf(given, "The prior", field.latent().dimension());
        if (nodes != null) {
            requireFieldOf(given, "The set of points", nodes.count());
        }
        this.given = given;
        this.observations = observations;
        this.nodes = nodes;
        levels = observations == null ? NoiseLevels.known(1) : observations.levels();
        likelihood = observations == null ? new ModelLikelihood() : observations.likelihood();
        parameterization = new Parameterization(field, given.unknowns(), levels.unknowns());
        model = parameterization.isPlain() ? given : new ParameterizedModel(given, parameterization, levels);
        prior = parameterization.prior();
    }

    /** A model that predicts the observations, up to their noise. */
    public static Problem of(ForwardModel model, GaussianPrior prior, Observations observations) {
        return of(model, FieldPrior.of(prior), observations);
    }

    /** The same with a prior that has unknown settings, or is not Gaussian. */
    public static Problem of(ForwardModel model, FieldPrior prior, Observations observations) {
        if (model.outputs() != observations.count()) {
            throw new BadInputException("The model predicts " + model.outputs() + " values, but there are "
                    + observations.count() + " observations. Give one observation for each output.");
        }
        return new Problem(model, prior, observations, model.nodes().orElse(null));
    }

    /** A model whose one output is the log likelihood. */
    public static Problem ofLogLikelihood(ForwardModel model, GaussianPrior prior) {
        return ofLogLikelihood(model, FieldPrior.of(prior));
    }

    /** The same with a prior that has unknown settings, or is not Gaussian. */
    public static Problem ofLogLikelihood(ForwardModel model, FieldPrior prior) {
        if (model.outputs() != 1) {
            throw new BadInputException("A log density is one value, but the model returns " + model.outputs()
                    + ". If they are predicted observations, declare them so and give the data.");
        }
        return new Problem(model, prior, null, model.nodes().orElse(null));
    }

    /** The same problem with positions for its nodes, where the model has none. They serve the outputs. */
    public Problem withNodes(Points points) {
        return new Problem(given, parameterization.field(), observations, points);
    }

    /** See {@link ForwardModel#withBestCoarse}. */
    public Problem withBestCoarse() {
        return new Problem(given.withBestCoarse(), parameterization.field(), observations, nodes);
    }

    /** The same model and data, with a sampled vector that begins with the field itself and has this one as its mean. */
    public Problem centredOn(double[] field) {
        double[] ones = new double[field.length];
        Arrays.fill(ones, 1);
        return new Problem(given, FieldPrior.of(Priors.independent(field, ones)), observations, nodes);
    }

    private static void requireFieldOf(ForwardModel model, String what, int size) {
        int numbers = model.unknowns().size();
        if (size != model.dimension() - numbers) {
            throw new BadInputException(what + " has " + size + " nodes, but the model's field has "
                    + (model.dimension() - numbers)
                    + (numbers > 0 ? ", beside its " + numbers + " unknown numbers" : "")
                    + ". Make them match.");
        }
    }

    /** What the sampled vector stands for. */
    public Parameterization parameterization() {
        return parameterization;
    }

    /** The outputs of {@link #model}, from its predictions and the values of all unknown numbers. */
    public double[] outputs(double[] predictions, double[] numbers) {
        int first = numbers.length - levels.unknowns().size();
        return levels.appendedTo(predictions, Arrays.copyOfRange(numbers, first, numbers.length));
    }

    /** The outputs of {@link #model} without any noise levels. */
    public double[] predictions(double[] outputs) {
        return Arrays.copyOf(outputs, given.outputs());
    }

    /** Noise such as the data have, at these values of all unknown numbers; NaN for a forecast without an sd. */
    public double[] drawNoise(double[] numbers, RandomGenerator random) {
        double[] sds = noiseSds(numbers);
        double[] noise = observations().orElseThrow().shape().draw(random, sds.length);
        Arrays.setAll(noise, i -> sds[i] * noise[i]);
        return noise;
    }

    /** The noise sd of each observation, at these values of all unknown numbers. */
    public double[] noiseSds(double[] numbers) {
        Observations data = observations().orElseThrow();
        return data.sdsAt(outputs(new double[data.count()], numbers));
    }

    /**
     * The model as a function of the sampled vector. That is the one given, unless a number is unknown or the prior is not
     * Gaussian. Unknown noise levels then follow the predictions among its outputs.
     */
    public ForwardModel model() {
        return model;
    }

    /**
     * The model's {@link ForwardModel#coarse} model.
     *
     * @throws BadInputException if that cannot stand in for it
     */
    public Optional<ForwardModel> coarseModel() {
        return model.coarse().map(coarse -> {
            if (coarse.dimension() != model.dimension()
                    || coarse.outputs() != model.outputs()
                    || !coarse.hasAdjoint()) {
                throw new BadInputException("The model's coarse() must take the same " + model.dimension()
                        + " nodes, give the same " + model.outputs() + " outputs and have an adjoint. Mend it, or set"
                        + " sampler.forces = exact.");
            }
            return coarse;
        });
    }

    /** The prior of the sampled vector. */
    public GaussianPrior prior() {
        return prior;
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    /** The data, for the outputs; empty where the model returns a log likelihood. */
    public Optional<Observations> observations() {
        return Optional.ofNullable(observations);
    }

    public Optional<Points> nodes() {
        return Optional.ofNullable(nodes);
    }

    /** The length of the sampled vector: the field's nodes, and the unknown numbers. */
    public int dimension() {
        return model.dimension();
    }

    /** Φ: half the sum of squared residuals over their sds, or minus the model's log likelihood. */
    public double misfit(double[] predicted) {
        return likelihood.misfit(predicted);
    }

    /** The derivatives of Φ by the predicted values: the weights whose adjoint action is the gradient. */
    public double[] misfitSlopes(double[] predicted) {
        return likelihood.slopes(predicted);
    }

    /** The log likelihood less -Φ: the normalising constant of the noise. */
    public double logNormalizer() {
        return likelihood.logNormalizer();
    }
}
