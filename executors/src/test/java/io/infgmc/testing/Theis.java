package io.infgmc.testing;

/** The drawdown around a well in a uniform, unbounded, confined aquifer. */
public final class Theis {
    private Theis() {}

    /** By the series of the exponential integral, which serves while r² S / 4 T t is under 10. */
    public static double drawdown(double pumped, double transmissivity, double storage, double distance, double time) {
        if (time <= 0) {
            return 0;
        }
        double u = distance * distance * storage / (4 * transmissivity * time);
        double integral = -0.5772156649015329 - Math.log(u);
        double term = -1;
        for (int k = 1; k < 80; k++) {
            term *= -u / k;
            integral += term / k;
        }
        return pumped / (4 * Math.PI * transmissivity) * integral;
    }
}
