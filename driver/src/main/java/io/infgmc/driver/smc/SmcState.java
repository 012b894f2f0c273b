package io.infgmc.driver.smc;

import io.infgmc.chain.Tally;
import io.infgmc.driver.session.Ledger;
import io.infgmc.driver.summary.Summary;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.Tuning;
import io.infgmc.store.ParticleStore;
import java.util.ArrayList;
import java.util.List;

/** The checkpoint of an SMC run, between two stages; its fields' names are part of the stored format. */
final class SmcState {
    final Ledger ledger = new Ledger();
    final List<Summary.Stage> stages = new ArrayList<>();
    ParticleStore particles = new ParticleStore(-1, 1, 0, 0, 0);

    /** Of each particle, population by population; none before the first are drawn. */
    double[] misfits = new double[0];

    /** Of each population at this temperature, without the likelihood's normalising constant. */
    double[] logEvidences = new double[0];

    double temperature;
    Tuning tuning = Tuning.of(Geometry.NONE, new double[0]);
    Curvature pool = Curvature.none(0);
    Geometry subspace = Geometry.NONE;
    double step;

    /** The moves that the next stage begins with. */
    int plannedMoves = 1;

    /** Of each particle over all stages, which keys its random streams. */
    long movesDone;

    Tally tally = Tally.ZERO;

    /** Each particle's moves in the last stage, kept only at temperature 1. */
    List<Tally> lastMoves = new ArrayList<>();
}
