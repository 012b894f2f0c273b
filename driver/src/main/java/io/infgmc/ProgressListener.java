package io.infgmc;

import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Progress;

/** Follows a run. Override {@link #warn} to hear its warnings at once, and {@link #stopRequested} to stop it. */
@FunctionalInterface
public interface ProgressListener extends Monitor {
    /** Called on the thread that runs, after each Spark job. */
    @Override
    void progress(Progress progress);
}
