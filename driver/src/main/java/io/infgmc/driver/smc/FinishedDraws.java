package io.infgmc.driver.smc;

import io.infgmc.chain.Draws;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.folder.Status;
import io.infgmc.driver.session.SameModel;
import io.infgmc.driver.session.Session;
import io.infgmc.kernel.Tuning;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The draws of a finished run, all intact. Such a run needs no particles, which its owner may have deleted. */
record FinishedDraws(Session session, DrawStore store) {
    static Optional<FinishedDraws> find(Session session) {
        Status status = RunFolder.open(session.folder()).status();
        DrawLayout layout = status.layout();
        if (!status.isFinished() || layout == null) {
            return Optional.empty();
        }
        DrawStore store = session.draws(layout);
        int draws = status.draws();
        List<Boolean> intact = session.cluster().read("check draws", chains(layout), chain -> {
            for (int block = 0; block < layout.blocks(draws); block++) {
                if (!store.isIntact(chain, block, layout.drawsIn(block, draws))) {
                    return false;
                }
            }
            return true;
        });
        return intact.contains(false) ? Optional.empty() : Optional.of(new FinishedDraws(session, store));
    }

    void requireSameModel(Tuning tuning) {
        DrawStore draws = store;
        new SameModel(session)
                .require(
                        chains(draws.layout()),
                        (target, chain) -> Draws.stateOf(
                                target.problem(), draws.readBlock(chain, 0, 1).get(0)),
                        tuning);
    }

    private static List<Integer> chains(DrawLayout layout) {
        return IntStream.range(0, layout.chains()).boxed().toList();
    }
}
