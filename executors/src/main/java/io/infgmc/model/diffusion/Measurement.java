package io.infgmc.model.diffusion;

import java.io.Serializable;

/**
 * One output of the model.
 *
 * @param position none for a flow
 * @param boundary that of a flow; otherwise empty
 * @param experiment whose wells run, beside those that run in all; empty for the latter alone
 * @param time NaN in a steady model
 */
public record Measurement(Quantity quantity, double[] position, String boundary, String experiment, double time)
        implements Serializable {

    /** What can be measured. */
    public enum Quantity {
        HEAD,
        /** The head without wells less that with them. */
        DRAWDOWN,
        /** Into the domain, through a boundary. */
        FLOW,
        /** The field u itself. */
        FIELD
    }

    public static Measurement head(double... position) {
        return new Measurement(Quantity.HEAD, position.clone(), "", "", Double.NaN);
    }

    public static Measurement drawdown(double... position) {
        return new Measurement(Quantity.DRAWDOWN, position.clone(), "", "", Double.NaN);
    }

    public static Measurement field(double... position) {
        return new Measurement(Quantity.FIELD, position.clone(), "", "", Double.NaN);
    }

    public static Measurement flow(String boundary) {
        return new Measurement(Quantity.FLOW, new double[0], boundary, "", Double.NaN);
    }

    public Measurement in(String newExperiment) {
        return new Measurement(quantity, position, boundary, newExperiment, time);
    }

    public Measurement atTime(double newTime) {
        return new Measurement(quantity, position, boundary, experiment, newTime);
    }
}
