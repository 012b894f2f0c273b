package io.infgmc.model.elliptic;

/** One condition for the whole boundary. */
public enum Boundary {
    /** No flux. The head has mean zero over the boundary, through which any net source leaves evenly. */
    NO_FLOW,
    /** The head is zero. */
    ZERO
}
