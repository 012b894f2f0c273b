package io.infgmc.driver.mcmc;

import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.OpenLengths;

/** Tells the user how to use cores that have no chain. It looks again and again, since executors may come late. */
final class IdleCores {
    private final Session session;
    private boolean advised;

    IdleCores(Session session) {
        this.session = session;
    }

    void adviseOnce() {
        int cores = session.cluster().slots();
        int chains = session.settings().chains();
        // A laptop's few spare cores are not worth a warning in every run.
        boolean notable =
                session.cluster().isLocal() ? cores >= OpenLengths.MANY_CHAINS && cores >= 2L * chains : cores > chains;
        if (notable && !advised) {
            advised = true;
            int suited = cores * -Math.floorDiv(-OpenLengths.MANY_CHAINS, cores);
            session.monitor()
                    .warn("This run has " + chains + (chains == 1 ? " chain" : " chains") + ", so " + (cores - chains)
                            + " of its " + cores
                            + " cores are mostly idle. A new run ends sooner with sampler.chains = " + suited
                            + ", sampler.warmup = auto and sampler.draws = auto.");
        }
    }
}
