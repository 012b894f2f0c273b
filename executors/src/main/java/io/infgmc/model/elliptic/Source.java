package io.infgmc.model.elliptic;

import java.io.Serializable;

/** A term of f. */
interface Source extends Serializable {
    /** Adds its integral against each basis function. */
    void addTo(double[] load, Mesh mesh);
}
