package io.infgmc.model.process;

import java.io.IOException;

/** A model's process in one {@link Workspace}. */
interface Runner {
    /** Gets ready for the first solve. */
    void start() throws Fault, IOException, InterruptedException;

    double[] forward(double[] field) throws Fault, IOException, InterruptedException;

    /** Whether it can solve again after an error of the model. */
    default boolean isAlive() {
        return true;
    }

    /** Lets an idle process end by itself, before the workspace kills what is left. */
    default void dismiss() {}
}
