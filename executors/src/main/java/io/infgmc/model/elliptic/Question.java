package io.infgmc.model.elliptic;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One output of a forecast.
 *
 * @param side that of a flow, which has no position; otherwise none
 */
public record Question(
        Quantity quantity, double x, double y, @Nullable Side side) implements Serializable {
    /** What can be asked. */
    public enum Quantity {
        HEAD,
        /** The head without wells less that with them. The paper's plumes are no wells, and run in both. */
        DRAWDOWN,
        /** Into the domain, through a side. */
        FLOW,
        FIELD
    }

    public Question {
        if ((quantity == Quantity.FLOW) != (side != null)) {
            throw new IllegalArgumentException("A flow has a side, and nothing else does.");
        }
    }

    public static Question at(Quantity quantity, double x, double y) {
        return new Question(quantity, x, y, null);
    }

    public static Question flow(Side side) {
        return new Question(Quantity.FLOW, Double.NaN, Double.NaN, side);
    }
}
