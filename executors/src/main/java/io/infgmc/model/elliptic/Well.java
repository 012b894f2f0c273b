package io.infgmc.model.elliptic;

import io.infgmc.tracking.Pump;

/** A point source. */
record Well(double x, double y, double rate) implements LocalSource {
    @Override
    public Pump asPump(String name) {
        return new Pump(name, new double[] {x, y}, rate, 0, false);
    }

    @Override
    public void addTo(double[] load, Mesh mesh) {
        mesh.at(x, y).addTo(rate, load);
    }
}
