package io.infgmc.fit;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A datum that the others contradict.
 *
 * @param observation its row, from 0
 * @param expected from the other fitted rows, without the outliers that come before it
 * @param looResidual likewise without those
 * @param chance how often good data would have some row so far out
 * @param rival the name of a row that would explain the contradiction almost as well, if there is one
 */
public record Outlier(
        int observation,
        String name,
        String role,
        double value,
        double expected,
        double looResidual,
        double chance,
        @Nullable String rival)
        implements Serializable {}
