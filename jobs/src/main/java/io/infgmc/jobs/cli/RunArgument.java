package io.infgmc.jobs.cli;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.ShownValues;
import io.infgmc.jobs.config.document.StoredValues;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The argument {@code DIR}, as a mixin of the commands that only read a run. */
final class RunArgument {
    @Parameters(index = "0", paramLabel = "DIR", description = "The run folder: a path or a Hadoop URI.")
    private String location;

    @Mixin
    private Overrides overrides;

    @Mixin
    private ConfOption properties;

    /** Opens the run. A script may repeat the overrides that made it, but reading can change none. */
    RunFolder open() {
        RunFolder run = RunFolder.open(Folders.at(location, properties.all()));
        Map<String, String> stored = new HashMap<>(run.manifest().configuration());
        stored.putAll(run.manifest().settings());
        overrides.byKey().forEach((key, value) -> {
            String own = stored.get(key);
            boolean same = own != null && isSame(own, value);
            if (!same && !(ShownValues.isPrivate(key) && StoredValues.hold(run.inputs(), key + "=" + value))) {
                String difference = ShownValues.isPrivate(key)
                        ? ": the run has another value, or none"
                        : "=" + value + ": the run has " + (own == null ? "no such setting" : own);
                throw new BadInputException("--set " + key + difference
                        + ", and this command only reads it. Leave it out; `infgmc resume` extends a run.");
            }
        });
        return run;
    }

    private static boolean isSame(String stored, String given) {
        try {
            return stored.equals(given) || Double.parseDouble(stored) == Double.parseDouble(given);
        } catch (NumberFormatException e) {
            return false;
        }
    }
}
