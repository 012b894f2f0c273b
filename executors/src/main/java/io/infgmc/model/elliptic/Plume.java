package io.infgmc.model.elliptic;

import io.infgmc.tracking.Pump;

/**
 * The source rate exp(-r² / 2 sd²) / (2π sd²).
 *
 * @param refined whether triangles are subdivided until the quadrature resolves it, so that a narrow plume keeps its rate
 */
record Plume(double x, double y, double sd, double rate, boolean refined) implements LocalSource {
    /** In sds: beyond it the density is under 1e-21 of its peak. */
    private static final double REACH = 10;

    @Override
    public void addTo(double[] load, Mesh mesh) {
        double width = mesh.cellWidth() / sd;
        double height = mesh.cellHeight() / sd;
        double centreS = (x - mesh.west()) / mesh.cellWidth();
        double centreT = (y - mesh.south()) / mesh.cellHeight();
        int lastI = (int) Math.min(mesh.cellsX() - 1, centreS + REACH / width);
        int lastJ = (int) Math.min(mesh.cellsY() - 1, centreT + REACH / height);
        for (int j = (int) Math.max(0, centreT - REACH / height); j <= lastJ; j++) {
            for (int i = (int) Math.max(0, centreS - REACH / width); i <= lastI; i++) {
                for (boolean upper : new boolean[] {false, true}) {
                    Bell bell = upper
                            ? new Bell(i + 1 - centreS, j + 1 - centreT, width, height)
                            : new Bell(centreS - i, centreT - j, width, height);
                    double[] integrals = new double[Triangle.SIZE];
                    integrate(bell, 0, 0, 1, integrals);
                    new Stencil(mesh.triangle(i, j, upper), integrals).addTo(rate, load);
                }
            }
        }
    }

    @Override
    public Pump asPump(String name) {
        return new Pump(name, new double[] {x, y}, rate, sd, true);
    }

    /** The plume as one triangle sees it: its centre in that triangle's coordinates, and the cell's sides in sds. */
    private record Bell(double s, double t, double width, double height) {}

    /** Integrates over the triangle with corners (s, t), (s + size, t) and (s + size, t + size); size may be negative. */
    private void integrate(Bell bell, double s, double t, double size, double[] integrals) {
        double half = size / 2;
        if ((Math.abs(s + half - bell.s()) - Math.abs(half)) * bell.width() > REACH
                || (Math.abs(t + half - bell.t()) - Math.abs(half)) * bell.height() > REACH) {
            return;
        }
        if (refined && Math.abs(size) * Math.max(bell.width(), bell.height()) > 0.51) {
            integrate(bell, s, t, half, integrals);
            integrate(bell, s + half, t, half, integrals);
            integrate(bell, s + half, t + half, half, integrals);
            integrate(bell, s + size, t + half, -half, integrals);
            return;
        }
        double area = 0.5 * size * bell.width() * size * bell.height();
        for (int point = 0; point < Triangle.SIZE; point++) {
            double pointS = s + size * (1 - Triangle.barycentric(point, 0));
            double pointT = t + size * Triangle.barycentric(point, 2);
            double dx = (pointS - bell.s()) * bell.width();
            double dy = (pointT - bell.t()) * bell.height();
            double mass = area * Triangle.weight(point) * StrictMath.exp(-0.5 * (dx * dx + dy * dy)) / (2 * Math.PI);
            double[] basis = Triangle.basis(pointS, pointT);
            for (int k = 0; k < Triangle.SIZE; k++) {
                integrals[k] += mass * basis[k];
            }
        }
    }
}
