package io.infgmc.driver.adapt;

import io.infgmc.adapt.Moments;
import io.infgmc.chain.Tally;
import io.infgmc.driver.subspace.Fields;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.AdaptationPart;
import java.util.List;

/** What a sampler offers to adaptation when its chains or particles have met. */
public interface Round {
    /** How far the Hessians and samples of earlier rounds still count. */
    enum Past {
        /** They are of the same posterior. */
        KEPT,
        /** They come from chains that had not reached the posterior yet. */
        DROPPED,
        /** They are of a lower temperature. Their Hessians still help to span the subspace, but their spread misleads. */
        OTHER_TEMPERATURE
    }

    /** Whether the sampler's schedule has this part change the kernel now. */
    boolean isDue(AdaptationPart part);

    /** Whether the kernel will change no more after this round, but for its step and path. */
    boolean isFinal();

    /** The paper's h, as the moves that led here have tuned it; NaN if there were none. */
    double step();

    Past past();

    /** The fields whose Hessians enter the update of the subspace with this number, counted from 0. */
    Fields<?> hessianFields(int update);

    /** About independent draws of the target, for the same update. They show how wide it is. */
    List<double[]> spreadFields(int update);

    /** Where the chains, or a sample of the particles, are now. */
    List<double[]> currentFields();

    /**
     * Earlier moments plus this round's, of the coordinates in a geometry that did not change during the round. They
     * are measured from {@link AdaptationState#origin}.
     */
    Moments moments(Moments earlier, Geometry geometry);

    /** The moves that led here. */
    Tally tally();
}
