package io.infgmc.lift;

import io.infgmc.error.NumericalFailure;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory along a surface. A step is a kick, an exact rotation of (u, η) with (w, ζ) that an impulse keeps on the
 * surface, and a kick. It counts only if the same search, backwards, returns to its start.
 */
public final class SurfacePath {
    /** A step that fails is taken in halves, down to this many halvings. */
    private static final int MOST_HALVINGS = 4;

    private final Surface surface;
    private final SurfacePoint start;
    private Motion motion;
    private int stepsTaken;
    private int halvedSteps;
    private boolean modelFailed;

    /** At a point, with a fresh velocity along the surface. */
    public SurfacePath(Surface surface, SurfacePoint start, RandomGenerator random) {
        this.surface = surface;
        this.start = start;
        double[] velocity = surface.target().drawNoise(random);
        double[] noiseVelocity = new double[start.noise().length];
        Arrays.setAll(noiseVelocity, k -> random.nextGaussian());
        Motion tangent = new Motion(start, velocity, noiseVelocity, 0).tangent();
        motion = new Motion(start, tangent.velocity(), tangent.noiseVelocity(), 0);
    }

    /** Returns whether it arrived. */
    public boolean advance(double angle, int steps) {
        for (int step = 0; step < steps; step++) {
            Motion next = inHalvesIfNeedBe(motion, angle, MOST_HALVINGS);
            if (next == null) {
                return false;
            }
            motion = next;
        }
        return true;
    }

    /** Halves keep the move reversible only if the way back would need them too. */
    private @Nullable Motion inHalvesIfNeedBe(Motion from, double angle, int halvings) {
        Motion whole = step(from, angle);
        if (whole != null || halvings == 0) {
            return whole;
        }
        halvedSteps += halvings == MOST_HALVINGS ? 1 : 0;
        Motion middle = inHalvesIfNeedBe(from, angle / 2, halvings - 1);
        Motion end = middle == null ? null : inHalvesIfNeedBe(middle, angle / 2, halvings - 1);
        return end != null && step(end.reversed(), angle) == null ? end : null;
    }

    private @Nullable Motion step(Motion from, double angle) {
        stepsTaken++;
        modelFailed = false;
        double halfKick = Math.tan(angle / 2);
        try {
            Motion kicked = from.kicked(halfKick).tangent();
            Landing landing = new Landing(surface, kicked, angle);
            if (!landing.locate()) {
                return null;
            }
            if (!landing.polish()) {
                modelFailed = true;
                return null;
            }
            Motion turned = kicked.pushed(landing.impulse()).turnedTo(surface.at(landing.solution()), angle);
            double[] impulse = turned.tangentImpulse();
            Motion arrived = turned.pushed(impulse);
            return returns(arrived, impulse, angle) ? arrived.kicked(halfKick).tangent() : null;
        } catch (NumericalFailure e) {
            modelFailed = true;
            return null;
        }
    }

    /** The way back must find the very impulse that made the velocity tangent. */
    private boolean returns(Motion arrived, double[] impulse, double angle) {
        Landing back = new Landing(surface, arrived.reversed(), angle);
        return back.locate() && back.hasLocated(impulse);
    }

    public SurfacePoint point() {
        return motion.point();
    }

    /** The error in energy that is the step's doing. */
    public double stepError() {
        return motion.work() + (point().potential() - start.potential()) - forceError();
    }

    /** The rest, which comes from a force that is not the gradient, and which no shorter step would mend. */
    public double forceError() {
        return point().unforced() - start.unforced();
    }

    /** Those that were begun, of any length. */
    public int stepsTaken() {
        return stepsTaken;
    }

    /** Those of full length that failed. */
    public int halvedSteps() {
        return halvedSteps;
    }

    /** Whether the last step that was tried met a field at which the model has no answer, or too rough a one. */
    public boolean modelFailed() {
        return modelFailed;
    }
}
