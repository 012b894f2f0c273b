package io.infgmc.model.elliptic;

/** A side of the rectangle. West has the least x, and south the least y. */
public enum Side {
    WEST,
    EAST,
    SOUTH,
    NORTH
}
