package io.infgmc.model.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the solvers of one model share in one JVM: a field that has been solved, and the folders of solves that failed. */
final class History {
    /** Of rejected fields, and as many again of failures that stopped the run. */
    static final int MOST_KEPT = 5;

    private volatile double @Nullable [] solved;
    private @Nullable Path archive;
    private int rejections;
    private int stops;

    void noteSolved(double[] field) {
        solved = field;
    }

    /** If this now fails too, the solver is broken, and a new field is not to blame. */
    Optional<double[]> lastSolved() {
        return Optional.ofNullable(solved);
    }

    /** Where a failure's folder went, as a sentence. If it was moved there, the workspace is of no more use. */
    record Kept(String sentence, boolean moved) {}

    synchronized Kept keep(Workspace workspace, Supervision supervision, boolean rejected) {
        int number = rejected ? ++rejections : ++stops;
        try {
            Path all = archive == null
                    ? Files.createTempDirectory(supervision.scratchFolder(), "infgmc-failed-")
                    : archive;
            archive = all;
            if (number > MOST_KEPT) {
                return new Kept("The folders of earlier failures are kept in " + place(all) + ".", false);
            }
            Path own = Files.createDirectory(all.resolve((rejected ? "rejected-" : "stopped-") + number));
            for (String name : List.of(Workspace.WORK, Workspace.OUTPUT)) {
                if (Files.exists(workspace.aside(name))) {
                    Files.move(workspace.aside(name), own.resolve(name));
                }
            }
            return new Kept("Its folder and output are kept in " + place(own) + ".", true);
        } catch (IOException e) {
            return new Kept("Its folder could not be kept: " + e + ".", true);
        }
    }

    private static String place(Path folder) {
        try {
            return folder + " on " + InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return folder + " on the machine that ran it";
        }
    }
}
