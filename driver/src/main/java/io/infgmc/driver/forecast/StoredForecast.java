package io.infgmc.driver.forecast;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.ForecastManifest.Results;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Observations;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.ForecastZarr;
import io.infgmc.store.fs.Folder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads a finished forecast. It needs no Spark and takes no lock. A figure that is undefined is NaN. */
public final class StoredForecast {
    private static final String FORECASTS = "forecasts";
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{M}\\p{N}._-]{0,58}[\\p{L}\\p{M}\\p{N}])?");

    private final RunFolder run;
    private final Folder folder;
    private final ForecastManifest manifest;
    private final Results results;
    private final Observations rows;
    private final Map<String, double[]> figures;

    private StoredForecast(RunFolder run, Folder folder, ForecastManifest manifest, Results results)
            throws IOException {
        this.run = run;
        this.folder = folder;
        this.manifest = manifest;
        this.results = results;
        rows = ForecastZarr.readRows(stored().store());
        figures = ForecastZarr.readFigures(stored().store(), Figures.names(results.thresholds()));
    }

    /**
     * Opens a forecast of a run.
     *
     * @throws BadInputException if the run has no finished one of that name
     */
    public static StoredForecast open(RunFolder run, String name) {
        List<String> names = names(run);
        Folder folder = folderOf(run, name);
        if (!names.contains(name)) {
            throw new BadInputException("The run in " + run.folder() + " has no forecast " + name + ". "
                    + (names.isEmpty() ? "Make one" : "Name one of " + String.join(", ", names) + ", or make it")
                    + " with `infgmc predict`.");
        }
        return in(run, folder);
    }

    static StoredForecast in(RunFolder run, Folder folder) {
        try {
            ForecastManifest manifest =
                    ForecastManifest.read(folder).orElseThrow(() -> new FileNotFoundException(ForecastManifest.NAME));
            if (!manifest.runId().equals(run.manifest().identity().id())) {
                throw new BadInputException("The forecast in " + folder + " was made from another run. Move it back"
                        + " there, or make it again with `infgmc predict --force`.");
            }
            Results results = manifest.results();
            if (results == null) {
                throw new BadInputException("The forecast in " + folder + " is not finished. Wait for it, or repeat"
                        + " its `infgmc predict` command.");
            }
            return new StoredForecast(run, folder, manifest, results);
        } catch (DamagedFileException | FileNotFoundException e) {
            throw damaged(folder, e);
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }

    /** The names of a run's forecasts, finished or not, in alphabetical order. */
    public static List<String> names(RunFolder run) {
        try {
            List<String> names = new ArrayList<>();
            for (String name : run.folder().list(FORECASTS)) {
                if (NAME.matcher(name).matches() && folderOf(run, name).exists(ForecastManifest.NAME)) {
                    names.add(name);
                }
            }
            return names;
        } catch (IOException e) {
            throw run.folder().unreadable(e);
        }
    }

    /** Where a forecast of this name stands. A name that is not fit for a folder is refused. */
    public static Folder folderOf(RunFolder run, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException(
                    "A forecast cannot be named \"" + name + "\". Use at most 60 letters and digits,"
                            + " with any dots, hyphens and underscores between them.");
        }
        return run.folder().resolve(FORECASTS).resolve(name);
    }

    static RunStoppedException damaged(Folder folder, IOException cause) {
        boolean isManifest = String.valueOf(cause.getMessage()).contains(ForecastManifest.NAME);
        return new RunStoppedException(
                "The forecast in " + folder + " is damaged: " + cause.getMessage() + ". Repeat its `infgmc predict`"
                        + " command" + (isManifest ? " with --force." : ", which mends it."),
                cause);
    }

    public Folder folder() {
        return folder;
    }

    /** The settings in which its scenario differs from the run. */
    public Map<String, String> scenario() {
        return new TreeMap<>(manifest.scenario());
    }

    /** Whether row k stands at node k of the run's field. */
    public boolean isMap() {
        return manifest.map();
    }

    /** The rows' names, positions and circumstances. Their values and sds mean nothing. */
    public Observations rows() {
        return rows;
    }

    /**
     * The columns of {@code summary.csv} that hold figures, in its order: {@code mean}, {@code sd}, {@code mcse_mean},
     * {@code q5}, {@code q50} and {@code q95}, and for each threshold its {@link Threshold#figure} and that after
     * {@code mcse_}. A travel time's mean and quantiles may be infinite.
     */
    public Map<String, double[]> figures() {
        Map<String, double[]> copy = new LinkedHashMap<>();
        figures.forEach((name, values) -> copy.put(name, values.clone()));
        return copy;
    }

    /** One of the {@link #figures}, for each row. */
    public double[] figure(String name) {
        double[] values = figures.get(name);
        if (values == null) {
            throw new BadInputException("The forecast has no figure " + name + ". Name one of "
                    + String.join(", ", figures.keySet()) + ".");
        }
        return values.clone();
    }

    public List<Threshold> thresholds() {
        return List.copyOf(results.thresholds());
    }

    /** Where the water of each travel time ends, the likeliest destination first. */
    public List<Arrival> arrivals() {
        return List.copyOf(results.arrivals());
    }

    /** Which of the run's draws were solved at. */
    public Selection selection() {
        return manifest.selection();
    }

    public int failedSolves() {
        return results.failedSolves();
    }

    /** What is wrong, and what to do about it. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(results.warnings());
        if (run.status().draws() != selection().runDraws()) {
            warnings.add("The forecast was made when the run had " + selection().runDraws() + " draws a chain, and it"
                    + " now has " + run.status().draws() + ". Repeat its `infgmc predict` command to use them all.");
        }
        return warnings;
    }

    /** The draws of one row, as [chain][draw], with NaN where the solve failed. */
    public double[][] draws(int row) {
        if (row < 0 || row >= rows.count()) {
            throw new BadInputException("There is no row " + row + ". Give one from 0 to " + (rows.count() - 1) + ".");
        }
        try {
            double[] all = stored().column(row);
            int length = selection().draws();
            double[][] byChain = new double[selection().chains()][];
            Arrays.setAll(byChain, chain -> Arrays.copyOfRange(all, chain * length, (chain + 1) * length));
            return byChain;
        } catch (DamagedFileException e) {
            throw damaged(folder, e);
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }

    RunFolder run() {
        return run;
    }

    ForecastDraws stored() {
        return manifest.draws(folder);
    }
}
