package io.infgmc.driver.settings;

import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.KernelType;
import java.util.Arrays;

/** Checks of settings against each other. */
final class Consistency {
    /** The driver holds them all, and every checkpoint too. */
    private static final int MOST_STARTS = 1000;

    private Consistency() {}

    static void check(Settings settings) {
        if (settings.isSet(Key.START_RUN)
                && (!settings.isMcmc() || !settings.isDefault(Key.START) || settings.isSet(Key.STARTS))) {
            throw new BadSettingException(
                    Key.START_RUN,
                    "sampler.start-run is for sampler.method = mcmc, and cannot go with sampler.start or sampler.starts. Remove one of them.");
        }
        if (settings.isEnsemble()) {
            return;
        }
        KernelType kernel = settings.kernel();
        boolean local = kernel.metric() == KernelType.Metric.LOCAL;
        boolean reduced = local || kernel == KernelType.ADR_MMALA || kernel == KernelType.ADR_MHMC;
        boolean oneStep = settings.isSet(Key.LEAPFROG) && settings.count(Key.LEAPFROG) == 1;
        onlyFor(kernel.isHamiltonian() || oneStep, "auto and the hmc kernels", settings, Key.LEAPFROG, Key.PATH);
        onlyFor(
                kernel.adaptation().contains(AdaptationPart.COARSE_FORCES),
                "auto, refined-hmc and widened-hmc",
                settings,
                Key.FORCES);
        onlyFor(settings.mayBeLifted(), "auto and lifted", settings, Key.LIFTED_WARMUP);
        onlyFor(local, "the dr- kernels", settings, Key.RANK, Key.REDUCTION);
        onlyFor(reduced, "the dr- and adr- kernels", settings, Key.GAMMA_R, Key.GAMMA_PERP);
        onlyFor(kernel.isDili(), "the dili kernels", settings, Key.COMPLEMENT_STEP);
        if (settings.isSet(Key.LEAPFROG) && settings.isSet(Key.PATH)) {
            throw new BadSettingException(
                    Key.PATH, "sampler.path and sampler.leapfrog both set a trajectory's length. Remove one.");
        }
        if (!settings.isSmc()) {
            checkOpenLengths(settings);
        }
        if (settings.isSet(Key.STARTS) && !settings.isSmc()) {
            checkStarts(settings);
        }
        if (settings.isSmc()) {
            checkPopulations(settings);
        } else if (settings.isSet(Key.TARGET_ESS) && settings.count(Key.MAX_DRAWS) < settings.draws()) {
            throw new BadSettingException(Key.MAX_DRAWS, "sampler.max-draws is below sampler.draws. Raise it.");
        }
    }

    private static void checkOpenLengths(Settings settings) {
        if (settings.isOpen(Key.DRAWS) && settings.isSet(Key.PATIENCE)) {
            throw patienceWithoutEffect();
        }
        if (settings.isSet(Key.GROUPS) && !new OpenLengths(settings).allowsGroups()) {
            throw new BadSettingException(
                    Key.GROUPS,
                    "sampler.groups is for " + OpenLengths.MANY_CHAINS + " chains or more, with sampler.warmup or"
                            + " sampler.draws at auto. Remove it, or set those.");
        }
        if (settings.isSet(Key.GROUPS) && settings.count(Key.GROUPS) > settings.chains() / 2) {
            throw new BadSettingException(
                    Key.GROUPS, "Each group needs two chains. Lower sampler.groups to " + settings.chains() / 2 + ".");
        }
    }

    static BadSettingException patienceWithoutEffect() {
        return new BadSettingException(
                Key.PATIENCE,
                "sampler.patience has no effect with sampler.draws = auto. Remove it;"
                        + " sampler.max-draws ends such a run.");
    }

    private static void checkStarts(Settings settings) {
        OpenLengths open = new OpenLengths(settings);
        if (settings.count(Key.STARTS) < (open.allowsGroups() ? open.groups() : settings.chains())) {
            String least = open.allowsGroups() ? "the " + open.groups() + " groups of chains" : "sampler.chains";
            throw new BadSettingException(Key.STARTS, "sampler.starts is below " + least + ". Raise it, or remove it.");
        }
        if (settings.count(Key.STARTS) > Math.max(MOST_STARTS, settings.chains())) {
            throw new BadSettingException(
                    Key.STARTS, "sampler.starts may be at most " + MOST_STARTS + ", or one for each chain. Lower it.");
        }
        if (!settings.isDefault(Key.START)) {
            throw new BadSettingException(
                    Key.STARTS, "sampler.starts is for sampler.start = auto. Remove one of them.");
        }
    }

    private static void onlyFor(boolean applies, String kernels, Settings settings, Key... keys) {
        for (Key key : keys) {
            if (!applies && settings.isSet(key)) {
                throw new BadSettingException(
                        key,
                        key.path() + " is for " + kernels + ", and has no effect on " + settings.text(Key.KERNEL)
                                + ". Remove it, or choose another kernel.");
            }
        }
    }

    private static void checkPopulations(Settings settings) {
        int particles = settings.count(Key.PARTICLES);
        int populations = settings.chains();
        if (particles % populations != 0 || particles < 2 * populations) {
            int cure = Math.max(2, (particles + populations - 1) / populations) * populations;
            throw new BadSettingException(
                    Key.PARTICLES,
                    "sampler.particles = " + particles + " does not make " + populations
                            + " equal populations of 2 or more. Use " + cure + ", or set sampler.populations.");
        }
        if (settings.isSet(Key.TARGET_ESS)) {
            throw new BadSettingException(
                    Key.TARGET_ESS, "sampler.target-ess is for chains. With SMC, raise sampler.particles instead.");
        }
    }

    /** Refuses a change that would make the rest of a run differ from its beginning. */
    static void checkChange(Settings before, Key key, String value) {
        if (!key.isResumable()) {
            throw new BadSettingException(
                    key,
                    "A run cannot go on with " + key.path() + " = " + value + ", which would change its draws. Start a"
                            + " new run for that. A resume may set "
                            + Arrays.stream(Key.values())
                                    .filter(Key::isResumable)
                                    .map(Key::path)
                                    .toList() + ".");
        }
        if (before.isEnsemble() && !key.isForEveryMethod()) {
            throw new BadSettingException(
                    key,
                    key.path()
                            + " is not for the smoother, whose run cannot be extended. Start one with more sampler.members.");
        }
        if (before.isSmc() && key != Key.MAX_STAGES && !key.isForEveryMethod()) {
            throw new BadSettingException(
                    key, key.path() + " is for chains: an SMC run cannot be extended. Start one with more particles.");
        }
    }
}
