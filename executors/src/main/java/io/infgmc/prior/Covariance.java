package io.infgmc.prior;

import java.util.random.RandomGenerator;

/** A prior's covariance C, used by one thread at a time. No result may depend on an earlier call. */
public interface Covariance {
    /** Overwrites {@code result} with a draw from N(0, C), without the mean. */
    void draw(RandomGenerator random, double[] result);

    /** Sets {@code result = C vector}. The two arrays are distinct. */
    void apply(double[] vector, double[] result);
}
