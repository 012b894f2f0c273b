package io.infgmc.jobs.compare;

import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.Manifest;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.Setup;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.jobs.config.document.ShownValues;
import io.infgmc.store.fs.Folder;
import io.infgmc.store.fs.Lease;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Runs each kernel in a folder of its own, one after another. Run again, it goes on where it stopped. */
public final class Comparison {
    private static final String REHEARSAL = ".rehearsal";
    private static final List<String> OWN_FILES =
            List.of(REHEARSAL, Folder.SCRATCH, Lease.NAME, "spark.log", "report.html", EfficiencyTable.NAME);

    /** A rehearsal is this many times shorter than its run. */
    private static final int REHEARSAL_DIVISOR = 20;

    private final Setup setup;
    private final Folder folder;

    /**
     * Checks that the comparison can go in this folder.
     *
     * @throws BadInputException if there is nothing to compare, or the folder holds anything else
     */
    public Comparison(Setup given, Folder folder) {
        this.folder = folder;
        if (given.comparisons().isEmpty()) {
            throw new BadInputException("There is nothing to compare. Set compare.kernels, such as [pcn, mala, auto].");
        }
        given.comparisons().forEach((label, settings) -> check(given, label, settings));
        // All kernels must sample one posterior, so a comparison keeps the reading of its inputs that it began with.
        this.setup = given.comparisons().keySet().stream()
                .filter(this::hasBegun)
                .findFirst()
                .map(this::storedInputs)
                .filter(inputs -> Reading.of(inputs) != Reading.LATEST)
                .map(inputs -> Setup.restore(inputs, List.of()))
                .orElse(given);
        try {
            for (String name : folder.list("")) {
                if (!OWN_FILES.contains(name) && !setup.comparisons().containsKey(name)) {
                    throw new BadInputException(
                            folder + " is in use: it holds " + name + ". Choose a new or empty folder.");
                }
            }
        } catch (IOException e) {
            throw new BadInputException(folder + " cannot hold the comparison: " + e + ". Choose another folder.", e);
        }
    }

    /** The setup that the kernels sample: the given one, unless an earlier release began the comparison. */
    public Setup setup() {
        return setup;
    }

    public Folder folder() {
        return folder;
    }

    private Map<String, byte[]> storedInputs(String label) {
        return RunFolder.open(folder.resolve(label)).inputs();
    }

    /** The configuration and the user's files, without the notes on them that release 0.1.0 did not store. */
    private static Map<String, ByteBuffer> contents(Map<String, byte[]> inputs) {
        Map<String, ByteBuffer> contents = new HashMap<>();
        inputs.forEach((name, bytes) -> contents.put(name, ByteBuffer.wrap(bytes)));
        contents.keySet().removeAll(List.of(Reading.STORED_NAME, ShownValues.STORED_NAME));
        return contents;
    }

    private void check(Setup given, String label, Settings settings) {
        if (!label.matches("\\w[\\w.+-]*") || OWN_FILES.contains(label)) {
            throw new BadInputException("The label \"" + label
                    + "\" in compare.kernels cannot name a folder. Use letters, digits and hyphens.");
        }
        if (!settings.isMcmc()) {
            throw new BadInputException(
                    "compare measures the ESS of chains, which " + (settings.isSmc() ? "SMC" : "the smoother")
                            + " has not. Remove " + label + " from compare.kernels, or set sampler.method = mcmc.");
        }
        if (hasBegun(label)) {
            if (!contents(storedInputs(label)).equals(contents(given.inputs()))) {
                throw new BadInputException(
                        folder + " is in use: it holds a comparison with other settings or data. Choose a new folder.");
            }
        }
    }

    /**
     * The finished runs, by label. Every kernel is first rehearsed, so that none is timed while Java still compiles it.
     *
     * @param executor is given a title for the terminal and a run, which it finishes
     */
    public Map<String, RunFolder> run(BiFunction<String, Run, RunFolder> executor) throws IOException {
        List<String> remaining = setup.comparisons().keySet().stream()
                .filter(label -> !isFinished(label))
                .toList();
        for (var entry : setup.comparisons().entrySet()) {
            if (remaining.contains(entry.getKey())) {
                folder.delete(REHEARSAL);
                try (Run run = Run.create(folder.resolve(REHEARSAL), job(shortened(entry.getValue())))) {
                    var unused = executor.apply("Rehearsing " + entry.getKey(), run);
                }
            }
        }
        folder.delete(REHEARSAL);
        Map<String, RunFolder> runs = new LinkedHashMap<>();
        setup.comparisons().forEach((label, settings) -> {
            Folder own = folder.resolve(label);
            if (!remaining.contains(label)) {
                runs.put(label, RunFolder.open(own));
                return;
            }
            try (Run run =
                    hasBegun(label) ? Run.reopen(own, setup.problem(), Map.of()) : Run.create(own, job(settings))) {
                runs.put(label, executor.apply("Running " + label, run));
            }
        });
        return runs;
    }

    private static Settings shortened(Settings settings) {
        Map<String, String> values = new HashMap<>(settings.given());
        values.remove(Key.TARGET_ESS.path());
        values.remove(Key.PATIENCE.path());
        values.remove(Key.GROUPS.path());
        values.remove(Key.STARTS.path());
        values.put(Key.WARMUP.path(), Integer.toString(settings.warmup() / REHEARSAL_DIVISOR));
        values.put(Key.DRAWS.path(), Integer.toString(Math.max(1, settings.draws() / REHEARSAL_DIVISOR)));
        values.put(Key.SUBSPACE_MAX_UPDATES.path(), "1");
        return Settings.of(values);
    }

    private Job job(Settings settings) {
        return new Job(setup.problem(), settings, setup.start(), setup.inputs(), setup.resolved());
    }

    private boolean isFinished(String label) {
        return hasBegun(label) && RunFolder.open(folder.resolve(label)).status().isFinished();
    }

    private boolean hasBegun(String label) {
        try {
            return folder.resolve(label).exists(Manifest.NAME);
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }
}
