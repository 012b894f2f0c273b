package io.infgmc.driver.settings;

import java.util.Optional;

/** Every {@code sampler.*} key. */
public enum Key {
    METHOD(
            "method",
            "mcmc",
            Rule.oneOf("mcmc", "smc", "ensemble"),
            "Chains, tempered populations of particles, or an approximate smoother"),
    KERNEL("kernel", "auto", kernels(), "The transition kernel"),
    SEED("seed", "1", Rule.anyInteger(), "Fixes every random number"),
    MAX_SOLVES("max-solves", "", Rule.count(1), "A budget: the run stops near it, and a resume may raise it"),
    CHAINS("chains", "4", Rule.count(1), "The number of chains"),
    GROUPS("groups", "", Rule.count(2), "Of many short chains: the groups that each share a start; 4 to 16"),
    WARMUP(
            "warmup",
            "300",
            Rule.countOrAuto(0),
            "Iterations of adaptation for each chain, which are not kept; `auto` until it has settled, which is the default of large problems"),
    LIFTED_WARMUP(
            "lifted-warmup",
            "",
            Rule.count(1),
            "What takes the place of `warmup` once moves are lifted; 60 where `warmup` is not given"),
    WARMUP_ATTEMPTS(
            "warmup-attempts",
            "4",
            Rule.count(1),
            "The most warm-ups, where one leaves a chain behind or mixes badly; 9 with `warmup = auto`"),
    DRAWS("draws", "1000", Rule.countOrAuto(1), "Draws kept for each chain; `auto` until the verdict holds"),
    THIN("thin", "1", Rule.count(1), "Iterations for each kept draw"),
    TARGET_ESS(
            "target-ess",
            "",
            Rule.positive(),
            "Go on past `draws` until converged with this least bulk ESS; 400 for `draws = auto`"),
    MAX_DRAWS(
            "max-draws",
            "100000",
            Rule.count(1),
            "The most draws for each chain that `target-ess` may ask for; for `draws = auto`, 500 × `target-ess`"
                    + " over all chains, and at least 1000 each"),
    PATIENCE(
            "patience",
            "",
            Rule.count(1),
            "An unconverged run goes on, up to this many times `draws`; 5 for `auto` where `draws` is not given,"
                    + " or 20 with no adjoint and up to 100 unknowns; else 1"),
    START(
            "start",
            "auto",
            Rule.oneOf("auto", "prior", "map"),
            "Where chains start: prior draws that Gauss-Newton has fitted to the data, plain prior draws, or the MAP"),
    STARTS(
            "starts",
            "",
            Rule.count(1),
            "The fitted starts from which the chains' are chosen; up to 32 where they are cheap"),
    START_RUN(
            "start-run",
            "",
            Rule.folder(),
            "A finished run of the same problem, such as a smoother's, whose draws start the chains"),
    STEP("step", "", Rule.positive(), "The paper's h, or DILI's step in the subspace; tuned when absent"),
    LEAPFROG(
            "leapfrog",
            "",
            Rule.count(1),
            "The paper's I: each trajectory takes from 1 to I steps; tuned when absent, or 4 with a local geometry"),
    PATH("path", "", Rule.positive(), "The mean angle of a trajectory in radians, in place of `leapfrog`"),
    TARGET_ACCEPTANCE(
            "target-acceptance", "", Rule.share(), "The acceptance rate to tune for; by default the kernel's"),
    FORCES(
            "forces",
            "",
            Rule.oneOf("exact", "coarse"),
            "Which model steers the trajectories of `auto`; chosen when absent"),
    COMPLEMENT_STEP(
            "complement-step", "", Rule.positive(), "DILI's step outside the subspace; twice the step, up to 2"),
    GAMMA_R("gamma-r", "", Rule.oneOf("0", "1"), "γr: whether a reduced kernel uses the gradient in the subspace"),
    GAMMA_PERP("gamma-perp", "", Rule.oneOf("0", "1"), "γ⊥: whether it uses the gradient outside the subspace"),
    RANK("rank", "5", Rule.count(1), "The rank of the `dr-` kernels"),
    REDUCTION("reduction", "likelihood", Rule.oneOf("likelihood", "prior"), "Where the `dr-` kernels seek directions"),
    EIGENSOLVER(
            "eigensolver",
            "auto",
            Rule.oneOf("auto", "exact", "randomized"),
            "In data space, randomised, or whichever needs fewer solves"),
    SUBSPACE_LAG("subspace.lag", "", Rule.count(1), "n_lag: iterations between updates; a twelfth of the warm-up"),
    SUBSPACE_MAX_UPDATES("subspace.max-updates", "100", Rule.count(1), "m_max: the most updates of the subspace"),
    SUBSPACE_TOLERANCE(
            "subspace.tolerance", "0.01", Rule.nonNegative(), "Δ_LIS: the Förstner distance that ends updates"),
    LOCAL_THRESHOLD(
            "subspace.local-threshold", "0.01", Rule.positive(), "The least eigenvalue kept of a local Hessian"),
    GLOBAL_THRESHOLD(
            "subspace.global-threshold",
            "",
            Rule.positive(),
            "The least eigenvalue of the subspace in use; 0.01, or 0.1 with γ⊥ = 1, or 0.5 where coarse forces are likely"),
    MAX_RANK("subspace.max-rank", "300", Rule.count(1), "The most directions in the subspace"),
    COVARIANCE_LAG(
            "subspace.covariance-lag", "50", Rule.count(1), "n_b: iterations between updates of DILI's covariance"),
    DIFFERENCE_STEP(
            "differences.step",
            "1e-4",
            Rule.positive(),
            "The step of finite differences, in prior sds; the default is raised for a model with noisy outputs"),
    DIFFERENCE_SOLVES(
            "differences.max-solves",
            "2000",
            Rule.count(0),
            "The most solves for one Hessian by finite differences, at the unknowns or along modes"),
    PARTICLES("particles", "1000", Rule.count(4), "SMC: particles in all, a multiple of `populations`"),
    POPULATIONS("populations", "", Rule.count(1), "SMC: independent populations; 8, or a near divisor of `particles`"),
    WEIGHT_ESS(
            "weight-ess",
            "0.7",
            Rule.share(),
            "SMC: the share of effective particles that each new temperature leaves"),
    CORRELATION(
            "correlation",
            "0.3",
            Rule.share(),
            "SMC: particles move until this little correlation is left; with `auto`, its root before the last stage"),
    MAX_MOVES("max-moves", "50", Rule.count(1), "SMC: the most moves for each particle at one temperature"),
    MAX_STAGES("max-stages", "1000", Rule.count(1), "SMC: the number of temperatures at which tempering has stalled"),
    MEMBERS(
            "members",
            "",
            Rule.count(EnsembleSize.FEWEST_MEMBERS, EnsembleSize.MOST_MEMBERS),
            "Smoother: the size of the ensemble; 400, or what fits `max-solves`"),
    ITERATIONS(
            "iterations",
            "",
            Rule.count(1, EnsembleSize.MOST_ITERATIONS),
            "Smoother: updates of the ensemble; 4, or down to 2 to fit `max-solves`"),
    LOCALISATION(
            "localisation",
            "auto",
            Rule.positiveOr(Settings.AUTO, Localisation.NONE),
            "Smoother: the distance beyond which a datum moves no node; `auto` chooses it by cross-validation"),
    CHECKPOINT_SECONDS("checkpoint-seconds", "15", Rule.positive(), "About how much work may wait for a checkpoint");

    private final String path;
    private final String fallback;

    @SuppressWarnings("ImmutableEnumChecker") // Rules hold no state.
    private final Rule rule;

    private final String description;

    Key(String name, String fallback, Rule rule, String description) {
        this.path = "sampler." + name;
        this.fallback = fallback;
        this.rule = rule;
        this.description = description;
    }

    private static Rule kernels() {
        return Rule.oneOf(Settings.kernelNames().toArray(String[]::new));
    }

    /** The full name, such as {@code sampler.draws}. */
    public String path() {
        return path;
    }

    public Optional<String> defaultValue() {
        return fallback.isEmpty() ? Optional.empty() : Optional.of(fallback);
    }

    public String description() {
        return description;
    }

    /** What a value must be, in words. */
    public String expectation() {
        return rule.expectation();
    }

    /** Whether {@code resume} may change it: it bears on how far a run goes, and on no draw. */
    public boolean isResumable() {
        return switch (this) {
            case DRAWS, PATIENCE, TARGET_ESS, MAX_DRAWS, MAX_STAGES, MAX_SOLVES, CHECKPOINT_SECONDS -> true;
            default -> false;
        };
    }

    boolean isForChains() {
        return switch (this) {
            case CHAINS, GROUPS, WARMUP, DRAWS, THIN, MAX_DRAWS, PATIENCE, START, STARTS, WARMUP_ATTEMPTS -> true;
            case LIFTED_WARMUP, SUBSPACE_LAG, SUBSPACE_MAX_UPDATES, SUBSPACE_TOLERANCE, COVARIANCE_LAG -> true;
            default -> false;
        };
    }

    boolean isForMembers() {
        return this == MEMBERS || this == ITERATIONS || this == LOCALISATION;
    }

    boolean isForEveryMethod() {
        return this == METHOD || this == SEED || this == MAX_SOLVES || this == CHECKPOINT_SECONDS;
    }

    boolean isForParticles() {
        return switch (this) {
            case PARTICLES, POPULATIONS, WEIGHT_ESS, CORRELATION, MAX_MOVES, MAX_STAGES -> true;
            default -> false;
        };
    }

    /**
     * The one spelling of a value, so that equal settings compare equal.
     *
     * @throws BadSettingException if the value is not allowed
     */
    String canonical(String value) {
        return rule.canonical()
                .apply(value.strip())
                .orElseThrow(() -> new BadSettingException(
                        this, path + " is \"" + value + "\", but must be " + rule.expectation() + "."));
    }
}
