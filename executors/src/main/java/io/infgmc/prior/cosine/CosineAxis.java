package io.infgmc.prior.cosine;

/**
 * The cosine modes of one axis, sampled at its grid lines.
 *
 * @param byMode entry [mode][line]
 * @param byLine its transpose
 */
record CosineAxis(double[] waveNumbers, double[][] byMode, double[][] byLine) {
    static CosineAxis of(double[] lines, double[] edges) {
        int count = lines.length;
        var axis = new CosineAxis(new double[count], new double[count][count], new double[count][count]);
        for (int mode = 0; mode < count; mode++) {
            double waveNumber = mode == 0 ? 0 : mode * Math.PI / (edges[count] - edges[0]);
            axis.waveNumbers[mode] = waveNumber;
            for (int line = 0; line < count; line++) {
                double value = mode == 0 ? 1 : Math.sqrt(2) * Math.cos(waveNumber * (lines[line] - edges[0]));
                axis.byMode[mode][line] = value;
                axis.byLine[line][mode] = value;
            }
        }
        return axis;
    }
}
