package io.infgmc.driver.settings;

import io.infgmc.geometry.Directions;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.ModeSurvey;
import io.infgmc.geometry.Truncation;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.KernelType;
import io.infgmc.problem.LogPosterior;
import io.infgmc.problem.Problem;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Works out the kernel that settings mean for a problem. This is the one place where {@code auto} chooses. */
public final class Kernels {
    /**
     * Raise this with any change that gives the same settings another kernel, and keep the old rule for the old number.
     * Runs of release 0.1.0 store no kernel, and are resolved as revision 1.
     *
     * <p>In revision 1, SMC adapts only the subspace and the step; a model without a tangent always has its Hessians found
     * in data space; and a model that returns a log posterior never has coarse forces. {@code auto} is
     * {@code widened-hmc} or {@code centred-pcn}, and no kernel {@linkplain ResolvedKernel#helpsItself helps itself}.
     * Differences are taken at each node, or not at all.
     *
     * <p>Up to revision 2, {@code auto} never lifts, and no kernel {@linkplain ResolvedKernel#isThrifty is thrifty}.
     */
    public static final int REVISION = 3;

    /** The h at which a Langevin proposal is a Newton step with Gaussian noise. */
    private static final double NEWTON_STEP = 4;

    /** The rest of the warm-up tunes the step and the path to the final geometry. */
    private static final double GEOMETRY_SHARE = 0.7;

    /** A share of the information. Missing less, a subspace still gains a factor of tens on pCN. */
    private static final double NOTABLE_SHORTFALL = 0.02;

    private static final double SMC_ACCEPTANCE = 0.83;

    private Kernels() {}

    /**
     * The kernel of a new run.
     *
     * @throws BadSettingException if the model lacks the derivatives that it needs
     */
    public static ResolvedKernel of(Settings settings, Problem problem) {
        return of(settings, problem, REVISION);
    }

    /** The kernel as a given revision resolves it. */
    public static ResolvedKernel of(Settings settings, Problem problem, int revision) {
        KernelType type = settings.isAuto() ? choose(settings, problem, revision) : settings.kernel();
        LocalGeometry hessians = hessians(settings, problem, eigensolver(settings, problem, revision), revision);
        int leapfrog =
                (int) settings.optional(Key.LEAPFROG).orElse(settings.isSet(Key.PATH) ? 0 : type.defaultLeapfrog());
        KernelSpec spec = new KernelSpec(
                type,
                flag(settings, Key.GAMMA_R, type.subspaceGradient()),
                flag(settings, Key.GAMMA_PERP, type.complementGradient()),
                type.isHamiltonian() ? leapfrog : 1,
                type.metric() == KernelType.Metric.LOCAL
                        && settings.text(Key.REDUCTION).equals("prior"),
                settings.optional(Key.COMPLEMENT_STEP).orElse(0),
                local(settings, type, hessians),
                isThrifty(revision),
                allowsFurtherTries(settings, revision));
        check(spec, settings, problem);
        OptionalDouble step = type == KernelType.STOCHASTIC_NEWTON && !settings.isSet(Key.STEP)
                ? OptionalDouble.of(NEWTON_STEP)
                : settings.optional(Key.STEP);
        boolean pathIsSet =
                settings.kernel().defaultLeapfrog() > 0 || settings.isSet(Key.LEAPFROG) || settings.isSet(Key.PATH);
        double threshold =
                settings.optional(Key.GLOBAL_THRESHOLD).orElseGet(() -> threshold(spec, settings, problem, revision));
        return new ResolvedKernel(
                revision,
                spec,
                step,
                settings.optional(Key.TARGET_ACCEPTANCE).orElse(acceptance(spec, settings, revision)),
                hessians,
                new Truncation(threshold, settings.count(Key.MAX_RANK)),
                adaptation(spec, settings, problem, revision),
                pathIsSet && step.isPresent() && !settings.isOpen(Key.WARMUP) ? 1 : GEOMETRY_SHARE);
    }

    /** See {@link ResolvedKernel#isThrifty}. */
    public static boolean isThrifty(int revision) {
        return revision >= 3;
    }

    /** See {@link KernelSpec#furtherTries}. A particle that is rejected moves again anyway. */
    public static boolean allowsFurtherTries(Settings settings, int revision) {
        return isThrifty(revision) && !settings.isSmc();
    }

    /**
     * A gradient outside the subspace takes care of the weakly informed directions, so fewer need to be in it; and fewer
     * still where a coarse model makes their products a large share of a step.
     */
    private static double threshold(KernelSpec spec, Settings settings, Problem problem, int revision) {
        if (!spec.complementGradient()) {
            return 0.01;
        }
        boolean cheapForces = isThrifty(revision)
                && mayUseCoarseForces(spec, settings, problem)
                && problem.withBestCoarse().model().favoursCoarse();
        return cheapForces ? 0.5 : 0.1;
    }

    /** A particle that sticks is soon resampled away, so SMC can take longer steps than a chain. */
    private static double acceptance(KernelSpec spec, Settings settings, int revision) {
        return isThrifty(revision) && settings.isSmc() && spec.crossesInOneMove()
                ? SMC_ACCEPTANCE
                : spec.defaultAcceptance();
    }

    private static KernelType choose(Settings settings, Problem problem, int revision) {
        if (problem.model().hasAdjoint()) {
            return revision == 1 ? KernelType.WIDENED_HMC : KernelType.REFINED_HMC;
        }
        if (!hasCurvature(settings, problem, revision)) {
            return KernelType.PCN;
        }
        return revision == 1 ? KernelType.CENTRED_PCN : KernelType.MIXED_PCN;
    }

    /** A warning if {@code auto} could only choose plain pCN. */
    public static Optional<String> fallback(Settings settings, KernelSpec spec, Problem problem) {
        if (!fellBack(settings, spec)) {
            return Optional.empty();
        }
        String cause = hasCurvature(settings, problem)
                ? "An earlier release chose it, and a new run would have a subspace."
                : tooManyDifferences(problem);
        return Optional.of("The kernel is pcn, which may mix slowly. " + cause);
    }

    /** The kernel's name in a summary: as the settings have it, unless {@code auto} fell back on pCN. */
    public static String shownName(Settings settings, KernelSpec spec) {
        return fellBack(settings, spec) ? spec.type().label() : settings.text(Key.KERNEL);
    }

    private static boolean fellBack(Settings settings, KernelSpec spec) {
        return settings.isAuto() && spec.type() == KernelType.PCN;
    }

    private static List<AdaptationPart> adaptation(KernelSpec spec, Settings settings, Problem problem, int revision) {
        Set<AdaptationPart> parts = spec.type().adaptation();
        if (spec.leapfrog() > 0 || settings.isSet(Key.PATH)) {
            parts.remove(AdaptationPart.PATH);
        }
        if ((revision == 1 && LogPosterior.poses(problem)) || !mayUseCoarseForces(spec, settings, problem)) {
            parts.remove(AdaptationPart.COARSE_FORCES);
        }
        if (problem.parameterization().hasScales() && problem.model().hasAdjoint() && !spec.priorBased()) {
            // The steps of the scales need it, even where the kernel's own move does not.
            parts.add(AdaptationPart.SUBSPACE);
        }
        if (revision >= 3 && settings.isAuto() && mayLift(settings, problem)) {
            parts.add(AdaptationPart.LIFT);
        }
        if (revision == 1 && settings.isSmc()) {
            parts.retainAll(Set.of(AdaptationPart.SUBSPACE));
        }
        return List.copyOf(parts);
    }

    /** A step, path or forces that the user has set are meant for the usual kernel. An unknown noise mixes slowly if lifted. */
    private static boolean mayLift(Settings settings, Problem problem) {
        return problem.model().hasAdjoint()
                && problem.observations().isPresent()
                && !problem.parameterization().hasUnknownNoise()
                && !settings.demandsCoarseForces()
                && Stream.of(Key.STEP, Key.PATH, Key.LEAPFROG).noneMatch(settings::isSet);
    }

    /** Throws if all else allows them, but the coarse model does not fit the model. */
    private static boolean mayUseCoarseForces(KernelSpec spec, Settings settings, Problem problem) {
        return spec.type().adaptation().contains(AdaptationPart.COARSE_FORCES)
                && (!settings.isSet(Key.FORCES) || settings.demandsCoarseForces())
                && problem.coarseModel().isPresent();
    }

    private static LocalGeometry.Eigensolver eigensolver(Settings settings, Problem problem, int revision) {
        return revision == 1 && !problem.model().hasTangent() ? LocalGeometry.Eigensolver.EXACT : eigensolver(settings);
    }

    private static LocalGeometry.Eigensolver eigensolver(Settings settings) {
        return LocalGeometry.Eigensolver.valueOf(settings.text(Key.EIGENSOLVER).toUpperCase(Locale.ROOT));
    }

    /** How the Hessians on the way to the MAP point are found. */
    public static LocalGeometry hessians(Settings settings, Problem problem) {
        return hessians(settings, problem, eigensolver(settings), REVISION);
    }

    /** How the Hessians for the starts and the global subspace are found, with the most directions that they may take. */
    public static LocalGeometry hessians(
            Settings settings, Problem problem, LocalGeometry.Eigensolver eigensolver, int revision) {
        return new LocalGeometry(
                eigensolver,
                new Truncation(settings.number(Key.LOCAL_THRESHOLD), settings.count(Key.MAX_RANK)),
                settings.number(Key.DIFFERENCE_STEP),
                settings.seed(),
                directions(settings, problem, revision));
    }

    private static Directions directions(Settings settings, Problem problem, int revision) {
        return revision == 1 || problem.model().hasAdjoint()
                ? Directions.NODES
                : Directions.within(problem, settings.count(Key.DIFFERENCE_SOLVES));
    }

    /** Whether Hessians come from differences of the outputs, with a step that the user has left at its default. */
    public static boolean fitsDifferenceStep(LocalGeometry hessians, Problem problem) {
        boolean byTangent = problem.model().hasTangent()
                && problem.likelihood().fisherRoot().isPresent();
        return !problem.model().hasAdjoint()
                && !byTangent
                && hessians.differenceStep()
                        == Double.parseDouble(Key.DIFFERENCE_STEP.defaultValue().orElseThrow());
    }

    /** How a kernel whose geometry depends on position finds it. */
    public static LocalGeometry local(Settings settings, KernelType type, LocalGeometry hessians) {
        int rank = type.metric() == KernelType.Metric.LOCAL ? settings.count(Key.RANK) : Integer.MAX_VALUE;
        return hessians.withTruncation(new Truncation(settings.number(Key.LOCAL_THRESHOLD), rank));
    }

    /** Whether Hessians can be had, from an adjoint or from few enough finite differences. */
    public static boolean hasCurvature(Settings settings, Problem problem) {
        return hasCurvature(settings, problem, REVISION);
    }

    /** The same by the rules of a revision. */
    public static boolean hasCurvature(Settings settings, Problem problem, int revision) {
        return problem.model().hasAdjoint()
                || directions(settings, problem, revision).solves(problem) <= settings.count(Key.DIFFERENCE_SOLVES);
    }

    /** Refuses, in the name of a key, what needs Hessians that cannot be had. */
    public static void requireCurvature(Settings settings, Problem problem, Key key, String what) {
        if (!hasCurvature(settings, problem)) {
            throw new BadSettingException(key, what + " needs the misfit's Hessian. " + tooManyDifferences(problem));
        }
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
        if (spec.type() == KernelType.LIFTED && problem.observations().isEmpty()) {
            throw new BadSettingException(
                    Key.KERNEL,
                    kernel + " needs data with their noise, and this model returns a log density. Use auto, or let the"
                            + " model return its predictions.");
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
    }

    /** For the user, if the modes that a Hessian may take miss much of what the data say. */
    public static Optional<String> shortfall(ModeSurvey.Choice choice, Problem problem, String consequence) {
        if (choice.missed() < NOTABLE_SHORTFALL) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "The model has no adjoint, and differences along %d directions miss %.0f%% of what the data say of the field, so"
                        + " %s. Raise sampler.differences.max-solves to %d to take one at each unknown, or give the model an adjoint.",
                choice.hessians().modes(),
                100 * choice.missed(),
                consequence,
                Directions.NODES.solves(problem)));
    }

    private static String tooManyDifferences(Problem problem) {
        Directions fewest = Directions.fewest(problem);
        return "The model has no adjoint, and a Hessian by finite differences takes "
                + (fewest.areNodes() ? "" : "at least ") + fewest.solves(problem)
                + " solves. Raise sampler.differences.max-solves to that, or give the model an adjoint.";
    }
}
