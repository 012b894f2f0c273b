package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;

/**
 * The diagonal operators of a DILI proposal (Cui, Law and Marzouk 2016). In the subspace a' = D_A a - D_G b + D_B η; in
 * its complement the proposal is pCN.
 *
 * @param keep D_A
 * @param noise D_B
 * @param drift D_G
 * @param complementKeep a⊥
 * @param complementNoise b⊥, with a⊥² + b⊥² = 1
 */
record DiliOperators(double[] keep, double[] noise, double[] drift, double complementKeep, double complementNoise) {
    /** LI-Langevin where gradients are used, and LI-Prior where they are not. */
    static DiliOperators of(Geometry geometry, boolean langevin, double step, double complementStep) {
        double[] keep = new double[geometry.rank()];
        double[] noise = new double[keep.length];
        double[] drift = new double[keep.length];
        for (int k = 0; k < keep.length; k++) {
            double time = step * geometry.variance(k);
            keep[k] = langevin ? 1 - time : crankNicolsonKeep(time);
            noise[k] = langevin ? Math.sqrt(2 * time) : crankNicolsonNoise(time);
            drift[k] = langevin ? time : 0;
        }
        return new DiliOperators(
                keep, noise, drift, crankNicolsonKeep(complementStep), crankNicolsonNoise(complementStep));
    }

    private static double crankNicolsonKeep(double time) {
        return (2 - time) / (2 + time);
    }

    private static double crankNicolsonNoise(double time) {
        return Math.sqrt(8 * time) / (2 + time);
    }

    /** The mean of coordinate k of a proposal. */
    double mean(int k, double coordinate, double slope) {
        return keep[k] * coordinate - drift[k] * slope;
    }
}
