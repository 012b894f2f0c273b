package io.infgmc.prior.neighbours;

import java.util.List;
import java.util.stream.Stream;

/**
 * A triangular root R of the correlations R Rᵀ of the sites up to some rank, whose inverse is sparse. Later sites do not
 * change the correlations of earlier ones, so a root can be judged while it grows.
 */
record Root(List<Band> bands, int size) {
    static final Root EMPTY = new Root(List.of(), 0);

    Root extended(Band band, int newSize) {
        return new Root(Stream.concat(bands.stream(), Stream.of(band)).toList(), newSize);
    }

    /** Multiplies by R, in place. */
    void colour(double[] work) {
        for (Band band : bands) {
            band.colour(work);
        }
    }

    /** Multiplies by R Rᵀ, in place. */
    void correlate(double[] work) {
        for (int band = bands.size() - 1; band >= 0; band--) {
            bands.get(band).colourTransposed(work);
        }
        colour(work);
    }
}
