package io.infgmc.driver.checkpoint;

import java.util.List;
import java.util.Optional;

/** The time that a run has taken and its notices, in a checkpoint. Format 1 lacks the path. */
public record StoredLedger(
        List<String> notices,
        double warmupSeconds,
        double samplingSeconds,
        double diagnosticsSeconds,
        double kernelSeconds,
        Optional<Long> path) {}
