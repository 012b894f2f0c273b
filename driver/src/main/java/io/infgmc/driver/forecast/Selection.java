package io.infgmc.driver.forecast;

import java.io.Serializable;

/**
 * Which of a run's draws a forecast is solved at: evenly spaced ones of its first chains.
 *
 * @param draws of each of those chains
 * @param runDraws how many each chain of the run had
 */
public record Selection(int chains, int draws, int runDraws) implements Serializable {
    static Selection of(int runChains, int runDraws, int most) {
        int chains = Math.min(runChains, most);
        return new Selection(chains, Math.min(runDraws, most / chains), runDraws);
    }

    /** The number in the run of a chain's draw. */
    public int inRun(int draw) {
        return (int) ((draw + 1L) * runDraws / draws) - 1;
    }

    public int total() {
        return Math.multiplyExact(chains, draws);
    }
}
