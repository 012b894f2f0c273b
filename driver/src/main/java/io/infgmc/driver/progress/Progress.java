package io.infgmc.driver.progress;

/**
 * How far a phase has come.
 *
 * @param done chains started, iterations of all chains, or SMC's stages
 * @param total what {@code done} comes to in the end; for SMC an estimate
 * @param acceptance the mean acceptance probability of late; NaN where there is none
 * @param temperature β, which is 1 outside SMC
 */
public record Progress(Phase phase, long done, long total, double acceptance, double temperature) {
    public static Progress of(Phase phase, long done, long total) {
        return new Progress(phase, done, total, Double.NaN, 1);
    }
}
