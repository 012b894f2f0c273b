package io.infgmc.model.elliptic;

import java.io.Serializable;

/** What holds on one side: a fixed head, or an inflow per unit of length. */
record Condition(Side side, boolean fixesHead, double value) implements Serializable {}
