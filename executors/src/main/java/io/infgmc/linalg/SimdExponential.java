package io.infgmc.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * exp x = 2ᵏ exp r with |r| ≤ ln 2 / 2, where Taylor's series to degree 13 is off by under 1e-17. The API's own EXP gives
 * other bits once the JIT has compiled it.
 */
public final class SimdExponential {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;

    /** Adding it rounds to an integer k, and leaves the exponent field of 2ᵏ in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    private static final double LOG2_E = 0x1.71547652b82fep0;
    private static final double LN2_HIGH = 0x1.62e42fefa39efp-1;
    private static final double LN2_LOW = 0x1.abc9e3b39803fp-56;

    private SimdExponential() {}

    /** Replaces values within ±700, which must fill whole vectors, by their exponentials. */
    public static void inPlace(double[] values) {
        for (int k = 0; k < values.length; k += S.length()) {
            exponentiateVector(values, k);
        }
    }

    private static void exponentiateVector(double[] values, int at) {
        DoubleVector x = DoubleVector.fromArray(S, values, at);
        DoubleVector rounder = DoubleVector.broadcast(S, ROUNDER);
        DoubleVector shifted = x.fma(DoubleVector.broadcast(S, LOG2_E), rounder);
        DoubleVector k = shifted.sub(rounder);
        DoubleVector r = k.fma(DoubleVector.broadcast(S, -LN2_LOW), k.fma(DoubleVector.broadcast(S, -LN2_HIGH), x));
        DoubleVector.broadcast(S, 1.0 / 6_227_020_800L)
                .fma(r, DoubleVector.broadcast(S, 1.0 / 479_001_600))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 39_916_800))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 3_628_800))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 362_880))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 40_320))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 5040))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 720))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 120))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 24))
                .fma(r, DoubleVector.broadcast(S, 1.0 / 6))
                .fma(r, DoubleVector.broadcast(S, 0.5))
                .fma(r, DoubleVector.broadcast(S, 1.0))
                .fma(r, DoubleVector.broadcast(S, 1.0))
                .mul(shifted.reinterpretAsLongs()
                        .lanewise(VectorOperators.LSHL, 52)
                        .reinterpretAsDoubles())
                .intoArray(values, at);
    }
}
