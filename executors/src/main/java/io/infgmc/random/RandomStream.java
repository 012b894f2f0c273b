package io.infgmc.random;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The purposes of random numbers. Their codes enter the draws, so they never change. */
public enum RandomStream {
    START(1),
    WARMUP(2),
    SAMPLING(3),
    PROBE(4),
    RESAMPLING(5),
    MOVE(6),
    NOISE(7),
    FORECAST(20),
    PRIOR_CHECK(8),
    REPLICATE(16),
    LIFT_TRIAL(30),
    ADJOINT_CHECK(31);

    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private final long code;

    RandomStream(long code) {
        this.code = code;
    }

    /** The stream of one chain or particle at one iteration. Different keys give different generator states. */
    public RandomGenerator of(long seed, long index, long iteration) {
        long[] state = {seed, code, index, iteration};
        // Each update can be undone, so the map from keys to states is one to one.
        for (int i = 0; i < 3 * state.length; i++) {
            state[i % 4] = mix(state[i % 4] + GOLDEN_GAMMA * (i + 1) + state[(i + 3) % 4]);
        }
        return new Generator(new XoShiRo256PlusPlus(state));
    }

    /** Stafford's variant 13 of the MurmurHash3 finaliser. */
    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    private static final class Generator implements RandomGenerator {
        private final UniformRandomProvider source;
        private final ZigguratSampler.NormalizedGaussian normal;

        Generator(UniformRandomProvider source) {
            this.source = source;
            this.normal = ZigguratSampler.NormalizedGaussian.of(source);
        }

        @Override
        public long nextLong() {
            return source.nextLong();
        }

        @Override
        public double nextGaussian() {
            return normal.sample();
        }
    }
}
