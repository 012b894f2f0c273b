package io.infgmc.model.elliptic;

import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A head, flux or recharge that follows the field in the input.
 *
 * @param condition what the side has before this number is known; none for the recharge
 */
record UnknownNumber(Unknown unknown, @Nullable Condition condition) implements Serializable {}
