package io.infgmc.jobs.pest;

import java.io.Serializable;

/**
 * A parameter of a control file. The field holds the adjustable ones, and for a {@code log} one its base-10 logarithm.
 *
 * @param partrans as the control file has it
 * @param node the value of the field that decides it: its own, or its parent's; -1 if it is fixed
 * @param isLog whether that value is a logarithm
 * @param factor its value over that of its parent, or 1 if it is adjustable; the value itself if it is fixed
 */
record Parameter(
        String name, String group, String partrans, int node, boolean isLog, double factor, double scale, double offset)
        implements Serializable {
    /** Its value in its own units, where its node has this one. */
    double value(double ofNode) {
        return node < 0 ? factor : factor * (isLog ? StrictMath.pow(10, ofNode) : ofNode);
    }

    /** What goes into its slots. */
    double written(double ofNode) {
        return value(ofNode) * scale + offset;
    }

    /** The derivative of {@link #written}. */
    double slope(double ofNode) {
        return scale * (isLog ? value(ofNode) * Math.log(10) : factor);
    }
}
