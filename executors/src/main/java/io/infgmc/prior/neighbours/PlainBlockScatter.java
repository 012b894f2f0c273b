package io.infgmc.prior.neighbours;

/** {@link BlockScatter} in plain Java. */
final class PlainBlockScatter implements BlockScatter {

    private static final int WIDTH = 4;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void scatter(Links links, int row, double factor, double[] weights, double[] block) {
        int[] neighbours = links.neighbours();
        int own = WIDTH * row;
        double a = factor * block[own], b = factor * block[own + 1];
        double c = factor * block[own + 2], d = factor * block[own + 3];
        for (int link = links.starts()[row], end = links.starts()[row + 1]; link < end; link++) {
            int at = WIDTH * neighbours[link];
            double weight = weights[link];
            block[at] += weight * a;
            block[at + 1] += weight * b;
            block[at + 2] += weight * c;
            block[at + 3] += weight * d;
        }
    }
}
