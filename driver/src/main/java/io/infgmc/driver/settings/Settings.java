package io.infgmc.driver.settings;

import io.infgmc.error.BadInputException;
import io.infgmc.kernel.KernelType;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checked values of the {@code sampler.*} keys. */
public final class Settings {
    private static final int[] POPULATION_COUNTS = {8, 10, 9, 7, 6, 5, 12, 11, 4, 3, 2};

    private static final String DEFAULT_PATIENCE = "5";

    /** A draw without gradients takes one solve where a trajectory takes ten or more, and is worth that much less. */
    private static final String GRADIENT_FREE_PATIENCE = "20";

    /**
     * With more, the draws of so long a run could fill a disk that was large enough for the run as it was asked for.
     */
    private static final int MOST_UNKNOWNS_FOR_PATIENCE = 100;

    /** The lifted kernel has only its step to learn, and each of its moves is nearly an independent draw. */
    private static final String DEFAULT_LIFTED_WARMUP = "60";

    static final String AUTO = "auto";

    private final Map<Key, String> given;
    /** The keys in {@link #given} whose values follow from the others. A run stores them, and so keeps them. */
    private final Set<Key> derived;

    private Settings(Map<Key, String> given) {
        this(given, Set.of());
    }

    private Settings(Map<Key, String> given, Set<Key> derived) {
        this.given = given;
        this.derived = derived;
    }

    /**
     * Settings from full keys, such as {@code sampler.draws}.
     *
     * @throws BadInputException if a key is unknown, a value is not allowed, or a key would have no effect
     */
    public static Settings of(Map<String, String> values) {
        Map<Key, String> given = new EnumMap<>(Key.class);
        values.forEach((path, value) -> {
            Key key = keyOf(path);
            given.put(key, key.canonical(value));
        });
        Settings settings = new Settings(given);
        Consistency.check(settings);
        if (settings.isSmc()) {
            return settings;
        }
        Map<Key, String> all = new EnumMap<>(Key.class);
        all.putAll(
                settings.isEnsemble() ? new EnsembleSize(settings).defaults() : new OpenLengths(settings).defaults());
        if (settings.isAuto() && !settings.isSet(Key.DRAWS)) {
            // The user has set no length, so the run may go on until it converges.
            all.put(Key.PATIENCE, DEFAULT_PATIENCE);
        }
        if (settings.mayBeLifted() && !settings.isSet(Key.WARMUP) && !all.containsKey(Key.WARMUP)) {
            all.put(Key.LIFTED_WARMUP, DEFAULT_LIFTED_WARMUP);
        }
        all.keySet().removeAll(given.keySet());
        Set<Key> derived = Set.copyOf(all.keySet());
        all.putAll(given);
        return new Settings(all, derived);
    }

    private static Key keyOf(String path) {
        return Arrays.stream(Key.values())
                .filter(key -> key.path().equals(path))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no setting \"" + path + "\". The settings are "
                        + Arrays.stream(Key.values()).map(Key::path).toList() + "."));
    }

    /** These settings with some values replaced. */
    public Settings with(Map<String, String> changes) {
        Map<String, String> values = given();
        values.putAll(changes);
        return of(values);
    }

    /** These settings with the defaults that depend on the problem. */
    public Settings suitedTo(Problem problem) {
        if (new OpenLengths(this).suitsWarmup(problem)) {
            String lifted = find(Key.LIFTED_WARMUP).orElse(DEFAULT_LIFTED_WARMUP);
            return with(Map.of(Key.WARMUP.path(), AUTO, Key.LIFTED_WARMUP.path(), lifted));
        }
        return derived.contains(Key.PATIENCE)
                        && !problem.model().hasAdjoint()
                        && problem.dimension() <= MOST_UNKNOWNS_FOR_PATIENCE
                ? with(Map.of(Key.PATIENCE.path(), GRADIENT_FREE_PATIENCE))
                : this;
    }

    /** The values that were set, by full key. */
    public Map<String, String> given() {
        Map<String, String> values = new LinkedHashMap<>();
        given.forEach((key, value) -> values.put(key.path(), value));
        derived.forEach(key -> values.remove(key.path()));
        return values;
    }

    /** The values that were set and the defaults of the others, by full key. */
    public Map<String, String> resolved() {
        Map<String, String> values = new LinkedHashMap<>();
        for (Key key : Key.values()) {
            find(key).ifPresent(value -> values.put(key.path(), value));
        }
        return values;
    }

    /** Settings that were {@link #resolved} and checked once, perhaps under other defaults, with changes for a resume. */
    public static Settings resumed(Map<String, String> stored, Map<String, String> changes) {
        Map<Key, String> values = new EnumMap<>(Key.class);
        stored.forEach((path, value) -> values.put(keyOf(path), value));
        Settings before = new Settings(new EnumMap<>(values));
        if (changes.containsKey(Key.DRAWS.path()) && !changes.containsKey(Key.PATIENCE.path())) {
            values.remove(Key.PATIENCE);
        }
        changes.forEach((path, value) -> {
            Key key = keyOf(path);
            String canonical = key.canonical(value);
            if (!before.find(key).equals(Optional.of(canonical))) {
                Consistency.checkChange(before, key, canonical);
                values.put(key, canonical);
            }
        });
        Settings after = new Settings(values);
        if (after.isOpen(Key.DRAWS) && changes.containsKey(Key.PATIENCE.path())) {
            throw Consistency.patienceWithoutEffect();
        }
        return after;
    }

    /** The keys that were changed from their defaults, but belong to another method. */
    public List<Key> idleKeys() {
        return given.keySet().stream()
                .filter(this::isIdle)
                .filter(key -> !isDefault(key))
                .toList();
    }

    private boolean isIdle(Key key) {
        if (isEnsemble()) {
            return !key.isForEveryMethod() && !key.isForMembers();
        }
        return key.isForMembers() || (isSmc() ? key.isForChains() : key.isForParticles());
    }

    public boolean isDefault(Key key) {
        return find(key).equals(key.defaultValue().map(key::canonical));
    }

    public boolean isSet(Key key) {
        return given.containsKey(key);
    }

    private Optional<String> find(Key key) {
        return Optional.ofNullable(given.get(key)).or(() -> key.defaultValue().map(key::canonical));
    }

    /** The value of a key that is set or has a default. */
    public String text(Key key) {
        return find(key).orElseThrow();
    }

    public int count(Key key) {
        return Integer.parseInt(text(key));
    }

    public double number(Key key) {
        return Double.parseDouble(text(key));
    }

    public OptionalDouble optional(Key key) {
        return find(key).isPresent() ? OptionalDouble.of(number(key)) : OptionalDouble.empty();
    }

    public long seed() {
        return Long.parseLong(text(Key.SEED));
    }

    public boolean demandsCoarseForces() {
        return isSet(Key.FORCES) && text(Key.FORCES).equals("coarse");
    }

    boolean mayBeLifted() {
        return !isEnsemble() && (isAuto() || kernel() == KernelType.LIFTED);
    }

    public boolean isMcmc() {
        return text(Key.METHOD).equals("mcmc");
    }

    public boolean isEnsemble() {
        return text(Key.METHOD).equals("ensemble");
    }

    public boolean isSmc() {
        return text(Key.METHOD).equals("smc");
    }

    /** The values of {@code sampler.kernel}. */
    public static List<String> kernelNames() {
        return Stream.concat(Stream.of(AUTO), Arrays.stream(KernelType.values()).map(KernelType::label))
                .toList();
    }

    /** Whether {@link Kernels} chooses the kernel to suit the model. */
    public boolean isAuto() {
        return text(Key.KERNEL).equals(AUTO) && !isEnsemble();
    }

    /** The kernel that was named; for {@code auto} its first choice, whose settings it takes. The smoother uses none, and so has the one that asks nothing of a model. */
    KernelType kernel() {
        if (isEnsemble()) {
            return KernelType.PCN;
        }
        return isAuto()
                ? KernelType.REFINED_HMC
                : KernelType.named(text(Key.KERNEL)).orElseThrow();
    }

    /** Chains, or SMC's populations. The smoother's members are stored as one chain. */
    public int chains() {
        if (isEnsemble()) {
            return 1;
        }
        if (!isSmc()) {
            return count(Key.CHAINS);
        }
        if (isSet(Key.POPULATIONS)) {
            return count(Key.POPULATIONS);
        }
        int particles = count(Key.PARTICLES);
        return IntStream.of(POPULATION_COUNTS)
                .filter(populations -> particles % populations == 0 && particles >= 2 * populations)
                .findFirst()
                .orElse(8);
    }

    /** Whether {@code sampler.warmup} or {@code sampler.draws} is left to the run. */
    public boolean isOpen(Key length) {
        return text(length).equals(AUTO);
    }

    /** Whether these are many short chains, in groups that each share a start and that nested R-hat compares. */
    public boolean isNested() {
        return isMcmc() && isSet(Key.GROUPS);
    }

    /** Chain c is in group c mod this. Unless they are nested, each is in its own. */
    public int groups() {
        return isNested() ? count(Key.GROUPS) : chains();
    }

    /** The iterations of the first warm-up. */
    public int warmup() {
        return isOpen(Key.WARMUP) ? new OpenLengths(this).firstWarmup() : count(Key.WARMUP);
    }

    /** The ESS that the run goes on to; 0 if there is none. */
    public double targetEss() {
        return isMcmc() ? optional(Key.TARGET_ESS).orElse(isOpen(Key.DRAWS) ? OpenLengths.USUAL_ESS : 0) : 0;
    }

    /** Whether {@code sampler.max-draws} is what ends a run that does not converge. */
    public boolean isCapped() {
        return targetEss() > 0;
    }

    /** The most draws for each chain that the run may go on to, for its target ESS or for want of convergence. */
    public int mostDraws() {
        if (!isMcmc()) {
            return draws();
        }
        return isCapped() ? count(Key.MAX_DRAWS) : (int) (optional(Key.PATIENCE).orElse(1) * draws());
    }

    /** Draws for each chain before the first verdict, particles in each population, or members. */
    public int draws() {
        if (isEnsemble()) {
            return count(Key.MEMBERS);
        }
        if (isSmc()) {
            return count(Key.PARTICLES) / chains();
        }
        return isOpen(Key.DRAWS) ? new OpenLengths(this).firstDraws() : count(Key.DRAWS);
    }
}
