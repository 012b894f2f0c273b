package io.infgmc.driver.settings;

import io.infgmc.error.BadInputException;
import io.infgmc.geometry.Differences;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.KernelType;
import io.infgmc.problem.Problem;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Works out the kernel that settings mean for a problem. */
public final class Kernels {
    /** The h at which a Langevin proposal is a Newton step with Gaussian noise. */
    private static final double NEWTON_STEP = 4;

    private Kernels() {}

    /**
     * The kernel.
     *
     * @throws BadSettingException if the model lacks the derivatives that it needs
     */
    public static KernelSpec of(Settings settings, Problem problem) {
        boolean adjoint = problem.model().hasAdjoint();
        KernelType type = fallback(settings, problem).isPresent() ? KernelType.PCN : settings.kernel();
        boolean gradientFree = settings.kernel() == KernelType.AUTO && !adjoint;
        int leapfrog =
                (int) settings.optional(Key.LEAPFROG).orElse(settings.isSet(Key.PATH) ? 0 : type.defaultLeapfrog());
        KernelSpec spec = new KernelSpec(
                type,
                !gradientFree && flag(settings, Key.GAMMA_R, type.subspaceGradient()),
                !gradientFree && flag(settings, Key.GAMMA_PERP, type.complementGradient()),
                type.isHamiltonian() && !gradientFree ? leapfrog : 1,
                type.metric() == KernelType.Metric.LOCAL
                        && settings.text(Key.REDUCTION).equals("prior"),
                settings.optional(Key.COMPLEMENT_STEP).orElse(0),
                local(settings, type));
        check(spec, settings, problem);
        return spec;
    }

    /** Why {@code auto} is plain pCN for this problem, if it is. */
    public static Optional<String> fallback(Settings settings, Problem problem) {
        return settings.kernel() == KernelType.AUTO && !hasCurvature(settings, problem)
                ? Optional.of("The kernel is pcn, which may mix slowly. " + tooManyDifferences(problem))
                : Optional.empty();
    }

    /** The step, unless it is to be tuned. */
    public static OptionalDouble fixedStep(Settings settings) {
        return settings.kernel() == KernelType.STOCHASTIC_NEWTON && !settings.isSet(Key.STEP)
                ? OptionalDouble.of(NEWTON_STEP)
                : settings.optional(Key.STEP);
    }

    /**
     * Whether the kernel, the settings and the model all allow forces from a coarse model.
     *
     * @throws BadInputException if they would, but the coarse model does not fit the model
     */
    public static boolean mayUseCoarseForces(KernelSpec spec, Settings settings, Problem problem) {
        return spec.type() == KernelType.AUTO
                && spec.usesGradient()
                && (!settings.isSet(Key.FORCES) || settings.demandsCoarseForces())
                && problem.coarseModel().isPresent();
    }

    /** How the Hessians for the global subspace, the starts and the MAP point are found. */
    public static LocalGeometry hessians(Settings settings) {
        return new LocalGeometry(
                LocalGeometry.Eigensolver.valueOf(settings.text(Key.EIGENSOLVER).toUpperCase(Locale.ROOT)),
                new Truncation(settings.number(Key.LOCAL_THRESHOLD), settings.count(Key.MAX_RANK)),
                settings.number(Key.DIFFERENCE_STEP),
                settings.seed());
    }

    /** Which directions the global subspace has. A gradient in the complement takes care of the weak ones. */
    public static Truncation subspace(Settings settings, Problem problem) {
        double threshold = of(settings, problem).complementGradient() ? 0.1 : 0.01;
        return new Truncation(settings.optional(Key.GLOBAL_THRESHOLD).orElse(threshold), settings.count(Key.MAX_RANK));
    }

    /** Whether Hessians can be had, from an adjoint or from few enough finite differences. */
    public static boolean hasCurvature(Settings settings, Problem problem) {
        return problem.model().hasAdjoint() || Differences.cost(problem) <= settings.count(Key.DIFFERENCE_SOLVES);
    }

    /** Refuses, in the name of a key, what needs Hessians that cannot be had. */
    public static void requireCurvature(Settings settings, Problem problem, Key key, String what) {
        if (!hasCurvature(settings, problem)) {
            throw new BadSettingException(key, what + " needs the misfit's Hessian. " + tooManyDifferences(problem));
        }
    }

    private static LocalGeometry local(Settings settings, KernelType type) {
        int rank = type.metric() == KernelType.Metric.LOCAL ? settings.count(Key.RANK) : Integer.MAX_VALUE;
        return hessians(settings).withTruncation(new Truncation(settings.number(Key.LOCAL_THRESHOLD), rank));
    }

    private static boolean flag(Settings settings, Key key, boolean fallback) {
        return settings.isSet(key) ? settings.count(key) == 1 : fallback;
    }

    private static void check(KernelSpec spec, Settings settings, Problem problem) {
        String kernel = "sampler.kernel = " + spec.type().label();
        if ((spec.usesGradient() || spec.type().isPositionDependent())
                && !problem.model().hasAdjoint()) {
            throw new BadSettingException(
                    Key.KERNEL, kernel + " needs an adjoint, and this model has none. Use auto, pcn or dili-prior.");
        }
        if (spec.type().metric() == KernelType.Metric.GLOBAL) {
            requireCurvature(settings, problem, Key.KERNEL, kernel);
        }
        if (settings.text(Key.START).equals("map")) {
            requireCurvature(settings, problem, Key.START, "sampler.start = map");
        }
        if (!mayUseCoarseForces(spec, settings, problem) && settings.demandsCoarseForces()) {
            throw new BadSettingException(
                    Key.FORCES,
                    "sampler.forces = coarse needs a model with an adjoint and a coarse model, such as the elliptic"
                            + " one. Remove it, or give your model class a coarse() method.");
        }
        boolean needsTangent = spec.local().eigensolver() == LocalGeometry.Eigensolver.RANDOMIZED
                && problem.model().hasAdjoint()
                && problem.observations().isPresent();
        if (needsTangent && !problem.model().hasTangent()) {
            throw new BadSettingException(
                    Key.EIGENSOLVER,
                    "sampler.eigensolver = randomized needs a tangent, and this model has none. Use auto or exact.");
        }
    }

    private static String tooManyDifferences(Problem problem) {
        return "The model has no adjoint, and a Hessian by finite differences takes " + Differences.cost(problem)
                + " solves. Raise sampler.differences.max-solves to that, or give the model an adjoint.";
    }
}
