package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.document.Values;
import java.util.List;

/** The keys that turn a flux into a velocity. Only travel times use them, but a run may hold them for its forecasts. */
final class Pores {
    private static final String THICKNESS = "model.thickness";
    private static final String POROSITY = "model.porosity";

    static final List<String> KEYS = List.of(THICKNESS, POROSITY);

    private Pores() {}

    /** Checks those that are given, which also stores them with a run. */
    static void accept(Values values) {
        if (values.has(THICKNESS)) {
            values.positive(THICKNESS);
        }
        if (values.has(POROSITY) && values.positive(POROSITY) > 1) {
            throw values.invalid(POROSITY, "Give a share above 0 and at most 1, such as 0.25 for 25%.");
        }
    }

    /** The water in each unit of a plane model's area, or of another's volume. */
    static double of(Values values, int axes) {
        for (String key : axes == 2 ? KEYS : List.of(POROSITY)) {
            if (!values.has(key)) {
                throw values.error(key, "is missing, and a travel time needs it. Add --set " + key + "=NUMBER.");
            }
        }
        if (axes == 3 && values.has(THICKNESS)) {
            values.transcript().warn("Ignored " + THICKNESS + ", since the mesh has 3 dimensions.");
        }
        return values.positive(POROSITY) * (axes == 2 ? values.positive(THICKNESS) : 1);
    }
}
