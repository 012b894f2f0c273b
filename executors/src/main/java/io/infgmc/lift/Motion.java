package io.infgmc.lift;

import io.infgmc.linalg.Dense;

/**
 * A point of a surface with a velocity (w, ζ). An impulse w += C a adds a·w + ½ a·C a to the energy, so no C⁻¹ is needed.
 *
 * @param work all that impulses have added to the energy so far
 */
record Motion(SurfacePoint point, double[] velocity, double[] noiseVelocity, double work) {
    /** J w + ζ, which is zero along the surface. */
    private double[] drift() {
        double[] drift = Dense.project(point.rows(), velocity);
        Dense.addScaled(1, noiseVelocity, drift);
        return drift;
    }

    /** The impulse that leaves the velocity tangent to the surface. */
    double[] tangentImpulse() {
        return point.gram().solve(drift());
    }

    Motion tangent() {
        return pushed(tangentImpulse());
    }

    /** After an impulse λ across the surface: w -= C Jᵀλ and ζ -= λ. */
    Motion pushed(double[] impulse) {
        double[] negated = times(-1, impulse);
        double[] newVelocity = velocity.clone();
        Dense.addCombination(point.smoothedRows(), negated, newVelocity);
        double[] newNoiseVelocity = noiseVelocity.clone();
        Dense.addScaled(1, negated, newNoiseVelocity);
        double[] whitened = point.gram().multiplyTransposed(impulse);
        double added = Dense.dot(negated, drift()) + 0.5 * Dense.dot(whitened, whitened);
        return new Motion(point, newVelocity, newNoiseVelocity, work + added);
    }

    /** After the force has acted for a time. */
    Motion kicked(double time) {
        double[] newVelocity = velocity.clone();
        Dense.addScaled(-time, point.smoothedSlope(), newVelocity);
        double added = time
                * (0.5 * time * Dense.dot(point.slope(), point.smoothedSlope()) - Dense.dot(point.slope(), velocity));
        return new Motion(point, newVelocity, noiseVelocity, work + added);
    }

    /** The motion at the point to which a rotation has led. */
    Motion turnedTo(SurfacePoint next, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        // The search leaves η a hair off the surface, and the new point has it on.
        double[] turned = mixed(cos, point.noise(), sin, noiseVelocity);
        double added = 0.5 * Dense.dot(mixed(1, next.noise(), -1, turned), mixed(1, next.noise(), 1, turned));
        return new Motion(
                next,
                mixed(cos, velocity, -sin, point.deviation()),
                mixed(cos, noiseVelocity, -sin, point.noise()),
                work + added);
    }

    Motion reversed() {
        return new Motion(point, times(-1, velocity), times(-1, noiseVelocity), work);
    }

    static double[] mixed(double factor, double[] vector, double otherFactor, double[] other) {
        double[] sum = times(factor, vector);
        Dense.addScaled(otherFactor, other, sum);
        return sum;
    }

    static double[] times(double factor, double[] vector) {
        double[] product = new double[vector.length];
        Dense.addScaled(factor, vector, product);
        return product;
    }

    static double length(double[] vector) {
        return Math.sqrt(Dense.dot(vector, vector));
    }
}
