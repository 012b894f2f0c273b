package io.infgmc.model.elliptic;

/** A point source. */
record Well(double x, double y, double rate) implements Source {
    @Override
    public void addTo(double[] load, Mesh mesh) {
        mesh.at(x, y).addTo(rate, load);
    }
}
