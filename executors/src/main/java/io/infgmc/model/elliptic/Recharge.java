package io.infgmc.model.elliptic;

/** The same inflow for each unit of area. */
record Recharge(double inflow) implements Source {
    @Override
    public void addTo(double[] load, Mesh mesh) {
        double[] means = new double[Triangle.SIZE];
        for (int point = 0; point < Triangle.SIZE; point++) {
            double[] basis = Triangle.basisAt(point);
            for (int k = 0; k < means.length; k++) {
                means[k] += Triangle.weight(point) * basis[k];
            }
        }
        double perTriangle = inflow * mesh.cellWidth() * mesh.cellHeight() / 2;
        for (int[] triangle : mesh.triangles()) {
            new Stencil(triangle, means).addTo(perTriangle, load);
        }
    }
}
