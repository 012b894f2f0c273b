package io.infgmc.jobs.cli;

import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Key;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.InputChanges;
import io.infgmc.jobs.config.Setup;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.jobs.mesh.Mesher;
import io.infgmc.store.fs.Folder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Goes on with the run in a folder, for {@code run --resume}, if the configuration is the one that began it. */
final class SameRun {
    private SameRun() {}

    /** The configuration may differ in how far the run goes, and in how its model is reached. */
    static Run reopen(Folder folder, Setup setup) {
        RunFolder stored = RunFolder.open(folder);
        Map<String, byte[]> inputs = stored.inputs();
        if (inputs.isEmpty()) {
            throw another(folder, "it was started from Java");
        }
        InputChanges changed = InputChanges.between(inputs, setup.inputs());
        changed.ofProblem().ifPresent(key -> {
            throw another(folder, "its " + key + " differs");
        });
        Map<String, String> asked = setup.settings().resolved();
        Map<String, String> own = stored.settings().resolved();
        Map<String, String> changes = new TreeMap<>();
        // Only what differs from the first command counts, so repeating that one undoes no extension.
        for (Key key : Key.values()) {
            String path = key.path();
            if (changed.keys().contains(path) && !Objects.equals(asked.get(path), own.get(path))) {
                if (!key.isResumable()) {
                    throw another(folder, "its " + path + " is " + own.getOrDefault(path, "not set"));
                }
                if (setup.samplerValues().containsKey(path)) {
                    changes.put(path, setup.samplerValues().get(path));
                }
            }
        }
        // All its draws must be of one posterior, so it keeps the reading of its inputs, and the mesh, that it began
        // with.
        boolean sameMesh =
                Arrays.equals(inputs.get(Mesher.STORED_NAME), setup.inputs().get(Mesher.STORED_NAME));
        Setup posed = Reading.of(inputs) == Reading.LATEST && sameMesh ? setup : Setup.restore(inputs, List.of());
        Set<String> differing = changed.keys();
        return setup.labels().appliedTo(Run.reopen(folder, posed.problem(), changes), differing::contains);
    }

    private static BadInputException another(Folder folder, String difference) {
        return new BadInputException(folder + " holds another run than this one: " + difference
                + ". Choose another --out, or go on with that run by `infgmc resume`.");
    }
}
