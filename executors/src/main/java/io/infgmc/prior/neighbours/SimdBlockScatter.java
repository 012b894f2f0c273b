package io.infgmc.prior.neighbours;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link BlockScatter} on the Vector API. */
final class SimdBlockScatter implements BlockScatter {

    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final int WIDTH = 2 * LANES;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void scatter(Links links, int row, double factor, double[] weights, double[] block) {
        int[] neighbours = links.neighbours();
        DoubleVector low = DoubleVector.fromArray(S, block, WIDTH * row).mul(factor);
        DoubleVector high =
                DoubleVector.fromArray(S, block, WIDTH * row + LANES).mul(factor);
        for (int link = links.starts()[row], end = links.starts()[row + 1]; link < end; link++) {
            int at = WIDTH * neighbours[link];
            DoubleVector weight = DoubleVector.broadcast(S, weights[link]);
            low.fma(weight, DoubleVector.fromArray(S, block, at)).intoArray(block, at);
            high.fma(weight, DoubleVector.fromArray(S, block, at + LANES)).intoArray(block, at + LANES);
        }
    }
}
