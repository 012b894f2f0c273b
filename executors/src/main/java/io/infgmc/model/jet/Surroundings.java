package io.infgmc.model.jet;

/** The inflow, the still fluid, and a first guess at the flow between them. None depends on the field. */
record Surroundings(double ambientK) {
    private static final double MIXING_LENGTH = 0.1;
    private static final double NOZZLE_K = 4e-4;

    double ambientEpsilon() {
        return dissipation(ambientK);
    }

    double inletU(double y) {
        return profile(y, 1);
    }

    double inletK(double y) {
        return ambientK + NOZZLE_K * inletU(y);
    }

    double inletEpsilon(double y) {
        return dissipation(inletK(y));
    }

    /** A top-hat jet that widens linearly, with V = p = 0. */
    double[] coldState(JetGrid grid) {
        double[] state = new double[grid.unknowns()];
        for (int j = 0; j < grid.ny; j++) {
            double y = grid.lines.y()[j];
            for (int i = 0; i < grid.nx; i++) {
                double width = guessedWidth(grid.lines.x()[i]);
                double k = y < width / 2 ? NOZZLE_K / width : 0;
                state[grid.index(JetGrid.U, i, j)] =
                        profile(y, guessedWidth(grid.lines.xEdges()[i + 1]));
                state[grid.index(JetGrid.LOG_K, i, j)] = Math.log(k + ambientK);
                state[grid.index(JetGrid.LOG_EPSILON, i, j)] =
                        Math.log(JetEquations.C_MU * k * k / 0.02 + ambientEpsilon());
            }
        }
        return state;
    }

    private static double guessedWidth(double x) {
        return 1 + 0.06 * x;
    }

    private static double profile(double y, double width) {
        return (0.5 + 0.5 * Math.tanh((width / 2 - y) / (width / 10))) / width;
    }

    private static double dissipation(double k) {
        return JetEquations.C_MU * k * Math.sqrt(k) / MIXING_LENGTH;
    }
}
