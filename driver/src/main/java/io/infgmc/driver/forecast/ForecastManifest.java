package io.infgmc.driver.forecast;

import io.infgmc.error.BadInputException;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Json;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * {@code forecast.json}: what a forecast is, and what came of it.
 *
 * @param forecastId marks its seals, so that those of a forecast which it replaced count for nothing
 * @param definition see {@link Scenario#definition}
 * @param scenario the settings in which it differs from the run
 * @param outputs of the model: the rows, and the destinations of any travel times
 * @param results absent until it is finished
 */
record ForecastManifest(
        int formatVersion,
        UUID forecastId,
        UUID runId,
        String definition,
        Map<String, String> scenario,
        boolean map,
        Selection selection,
        int blockDraws,
        int outputs,
        @Nullable Results results) {
    static final String NAME = "forecast.json";
    static final int FORMAT_VERSION = 1;

    /** @param destinations the names of the indices that the draws of a destination hold */
    record Results(
            int failedSolves,
            List<String> warnings,
            List<Threshold> thresholds,
            List<String> destinations,
            List<Arrival> arrivals) {}

    /** Empty if the folder has none. */
    static Optional<ForecastManifest> read(Folder folder) throws IOException {
        if (!folder.exists(NAME)) {
            return Optional.empty();
        }
        ForecastManifest manifest = Json.read(folder, NAME, ForecastManifest.class);
        if (manifest.formatVersion > FORMAT_VERSION) {
            throw new BadInputException("The forecast in " + folder + " has format " + manifest.formatVersion
                    + ", and this release knows formats up to " + FORMAT_VERSION + ". Use a later release.");
        }
        if (!manifest.isWhole()) {
            throw new DamagedFileException(NAME, "lacks some of what was written");
        }
        return Optional.of(manifest);
    }

    private boolean isWhole() {
        return forecastId != null
                && runId != null
                && definition != null
                && scenario != null
                && selection != null
                && selection.total() > 0
                && blockDraws > 0
                && outputs > 0;
    }

    void write(Folder folder) {
        folder.writeDurably(NAME, out -> out.write(Json.write(this).getBytes(StandardCharsets.UTF_8)));
    }

    ForecastManifest with(@Nullable Results found) {
        return new ForecastManifest(
                formatVersion, forecastId, runId, definition, scenario, map, selection, blockDraws, outputs, found);
    }

    DrawLayout layout() {
        return new DrawLayout(selection.chains(), blockDraws, 0, outputs, 0);
    }

    ForecastDraws draws(Folder folder) {
        return new ForecastDraws(new DrawStore(folder, new RunIdentity(forecastId, false), layout()), selection);
    }
}
