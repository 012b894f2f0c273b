package io.infgmc.driver.forecast;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.BadInputException;
import io.infgmc.error.Sizes;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.ForecastZarr;
import io.infgmc.store.fs.Folder;
import io.infgmc.store.fs.Lease;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A forecast's folder under this process's lease, made ready for one scenario.
 *
 * @param isResumed whether blocks of this scenario may be stored already
 * @param notice what the user should hear of what was there before
 */
record ForecastFolder(Folder folder, Lease lease, ForecastManifest manifest, boolean isResumed, Optional<String> notice)
        implements AutoCloseable {
    /** The solves of candidates, which {@link Design} keeps beside the forecast's. */
    static final String CANDIDATES = "candidates";

    private static final String INPUTS = "inputs";
    private static final List<String> OWN_ENTRIES = Stream.of(
                    ForecastTables.NAMES, ForecastZarr.ENTRIES, List.of(INPUTS, CANDIDATES))
            .flatMap(List::stream)
            .toList();

    /** Those of a run's blocks, so that a forecast's block seldom reads two of them. */
    private static final int[] BLOCK_SIZES = {1000, 500, 250, 100, 50, 20, 10, 5, 2, 1};

    private static final int FEWEST_BLOCKS = 32;
    private static final long BLOCK_BYTES = 8 << 20;

    /** The most work that a kill can lose in one task, unless one solve takes longer. */
    private static final double BLOCK_SECONDS = 10;

    static ForecastFolder claim(
            RunFolder run, Folder folder, Scenario scenario, Selection selection, boolean replaces) {
        ForecastManifest fresh = new ForecastManifest(
                ForecastManifest.FORMAT_VERSION,
                UUID.randomUUID(),
                run.manifest().identity().id(),
                scenario.definition(),
                scenario.changes(),
                scenario.isMap(),
                selection,
                blockDraws(run.requireSummary(), selection, scenario.model().outputs()),
                scenario.model().outputs(),
                null);
        try {
            if (!folder.exists(ForecastManifest.NAME)) {
                requireUnused(folder);
                requireDisk(run.folder(), fresh, 0);
            }
            Lease lease = Lease.acquire(folder);
            try {
                return prepare(folder, lease, fresh, scenario, replaces);
            } catch (IOException | RuntimeException e) {
                lease.close();
                throw e;
            }
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }

    private static ForecastFolder prepare(
            Folder folder, Lease lease, ForecastManifest fresh, Scenario scenario, boolean replaces)
            throws IOException {
        Optional<ForecastManifest> stored = stored(folder, replaces);
        Optional<String> notice = Optional.empty();
        if (stored.isPresent() && !replaces) {
            ForecastManifest old = stored.get();
            if (!old.runId().equals(fresh.runId()) || !old.definition().equals(fresh.definition())) {
                throw new BadInputException(folder + " holds a forecast of "
                        + (old.runId().equals(fresh.runId()) ? "another scenario or number of draws" : "another run")
                        + ". Choose another name, or replace it with --force.");
            }
            if (old.selection().equals(fresh.selection())) {
                return new ForecastFolder(folder, lease, old, true, notice);
            }
            notice = Optional.of("The run has other draws than when this forecast was made, so it is made again.");
        }
        requireDisk(folder, fresh, stored.map(ForecastFolder::bytes).orElse(0L));
        // First, so that whatever a kill leaves of the old forecast bears another's mark.
        fresh.write(lease.folder());
        for (String entry : OWN_ENTRIES) {
            lease.folder().delete(entry);
        }
        scenario.files().forEach((name, bytes) -> lease.folder().write(INPUTS + "/" + name, out -> out.write(bytes)));
        return new ForecastFolder(folder, lease, fresh, false, notice);
    }

    private static Optional<ForecastManifest> stored(Folder folder, boolean replaces) throws IOException {
        try {
            return ForecastManifest.read(folder);
        } catch (DamagedFileException e) {
            if (replaces) {
                return Optional.empty();
            }
            throw StoredForecast.damaged(folder, e);
        }
    }

    private static void requireUnused(Folder folder) throws IOException {
        if (!folder.list("").stream().allMatch(Lease::isOwnEntry)) {
            throw new BadInputException(
                    folder + " holds files but no " + ForecastManifest.NAME + ". Choose another name, or move them.");
        }
    }

    private static void requireDisk(Folder folder, ForecastManifest manifest, long freed) throws IOException {
        long free = folder.freeBytes();
        if (bytes(manifest) - freed > free) {
            throw new BadInputException(
                    "This forecast needs " + Sizes.of((double) bytes(manifest)) + " on disk, and " + folder + " has "
                            + Sizes.of((double) free) + " free. Make room, or take fewer draws with --draws.");
        }
    }

    private static long bytes(ForecastManifest manifest) {
        return manifest.layout().bytes(manifest.selection().draws());
    }

    /** The run's own pace stands in for the scenario's. */
    private static int blockDraws(Summary run, Selection selection, int outputs) {
        double secondsPerSolve =
                run.seconds().kernel() / (double) Math.max(1, run.solves().sampling());
        return IntStream.of(BLOCK_SIZES)
                .filter(size -> size <= selection.draws()
                        && size * FEWEST_BLOCKS <= selection.total()
                        && (long) size * outputs * Double.BYTES <= BLOCK_BYTES
                        && !(size * secondsPerSolve > BLOCK_SECONDS))
                .findFirst()
                .orElse(1);
    }

    Folder held() {
        return lease.folder();
    }

    @Override
    public void close() {
        lease.close();
    }
}
