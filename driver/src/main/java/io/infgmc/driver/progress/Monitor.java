package io.infgmc.driver.progress;

/** Follows a run, and may stop it. */
public interface Monitor {
    Monitor SILENT = new Monitor() {};

    /** Called after each Spark job: every few seconds, unless one solve takes longer. */
    default void progress(Progress progress) {}

    /** Something that the user should know now. */
    default void warn(String message) {}

    /** Polled from any thread. Once it is true, the run commits what it has and throws a RunStoppedException. */
    default boolean stopRequested() {
        return false;
    }
}
