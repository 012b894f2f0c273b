package io.infgmc.driver.folder;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.ClassTable;
import io.infgmc.driver.summary.FitRow;
import io.infgmc.driver.summary.FitTable;
import io.infgmc.driver.summary.NodeTable;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Observations;
import io.infgmc.space.Points;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.Draw;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.InferenceData;
import io.infgmc.store.Json;
import io.infgmc.store.PointwiseStore;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a run, finished or not, as it stood on opening. It needs no Spark and takes no lock. */
public final class RunFolder {
    @FunctionalInterface
    private interface Reading<T> {
        T read() throws IOException;
    }

    private final Folder folder;
    private final Manifest manifest;
    private final Status status;
    private final List<String> notices;

    private RunFolder(Folder folder, ManifestFile manifest, Status status) {
        this.folder = folder;
        this.manifest = manifest.manifest();
        this.notices = manifest.notices();
        this.status = status;
    }

    /**
     * Opens a run.
     *
     * @throws BadInputException if the folder holds none that this release can read
     */
    public static RunFolder open(Folder folder) {
        ManifestFile manifest = ManifestFile.read(folder);
        try {
            return new RunFolder(folder, manifest, Json.read(folder, Status.NAME, Status.class));
        } catch (FileNotFoundException | DamagedFileException e) {
            // Nothing is known to be done; a resume writes the status again from the checkpoint.
            return new RunFolder(folder, manifest, Status.UNSTARTED);
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }

    public Folder folder() {
        return folder;
    }

    public Manifest manifest() {
        return manifest;
    }

    /** Damage that opening the run met, and got round. */
    public List<String> notices() {
        return notices;
    }

    public Settings settings() {
        return Settings.resumed(manifest.settings(), Map.of());
    }

    public Status status() {
        return status;
    }

    /** The stored inputs, checked against their hashes; none for a run that was started from Java. */
    public Map<String, byte[]> inputs() {
        return StoredInputs.read(folder, manifest);
    }

    /** The summary, once the run is finished. */
    public Optional<Summary> summary() {
        return status.isFinished()
                ? Optional.of(checked(() -> Json.read(folder, Summary.NAME, Summary.class)))
                : Optional.empty();
    }

    public Summary requireSummary() {
        return summary().orElseThrow(() -> unfinished("is not finished"));
    }

    /** The rows of {@code summary.csv}, of a finished run. */
    public List<Marginal> marginals() {
        int dimension = requireSummary().dimension();
        return checked(() -> NodeTable.read(folder, dimension));
    }

    /**
     * The rows of {@code fit.csv}, of a finished run. There are none without data, nor in a run of release 0.1.0 until it
     * is resumed.
     */
    public List<FitRow> fit() {
        Summary summary = requireSummary();
        return summary.loo() == null
                ? List.of()
                : checked(() -> FitTable.read(folder, summary.predicted().size()));
    }

    /** Of a finished run with data, the figures of the group's row at some place in it, as [chain][draw]. */
    public double[][] pointwise(PointwiseStore.Group group, int place) {
        requireSummary();
        Observations data = observations().orElseThrow();
        return checked(
                () -> PointwiseStore.of(store(), group, status.draws(), data).read(place));
    }

    /** Of a finished run with a level set, the probability of each class, as [class][node]; otherwise none. */
    public double[][] classes() {
        Summary summary = requireSummary();
        double[] levels = summary.levels();
        return levels == null
                ? new double[0][]
                : checked(() -> ClassTable.read(folder, levels.length, summary.dimension()));
    }

    /** How the {@link Status#draws} of each chain are stored. */
    public DrawLayout layout() {
        DrawLayout layout = status.layout();
        if (layout == null || status.draws() == 0) {
            throw unfinished("has no draws yet");
        }
        return layout;
    }

    /** The columns from {@code first} up to {@code end} of a variable, as [column][chain][draw]. */
    public double[][][] columns(Variable variable, int first, int end) {
        return checked(() -> store().readColumns(variable, first, end, status.draws()));
    }

    /** The same of one block of a chain, as [column][draw]. */
    public double[][] columns(Variable variable, int first, int end, int chain, int block) {
        int count = layout().drawsIn(block, status.draws());
        return checked(() -> store().readColumns(variable, first, end, chain, block, count));
    }

    /** The whole draws of one block of a chain. */
    public List<Draw> block(int chain, int block) {
        return checked(() -> store().readBlock(chain, block, layout().drawsIn(block, status.draws())));
    }

    /** The leading directions of the subspace, as [direction][node]; none for a kernel without one. */
    public double[][] eigenfunctions() {
        return checked(() -> InferenceData.readEigenfunctions(store()));
    }

    /** Where the nodes stand, if the problem said so. It is stored with the first draws. */
    public Optional<Points> nodes() {
        return checked(() -> InferenceData.readNodes(store()));
    }

    /** The data, unless the model returns a log likelihood. They are stored with the first draws. */
    public Optional<Observations> observations() {
        return checked(() -> InferenceData.readObservations(store()));
    }

    /** The draws, for tasks to read. */
    public DrawStore store() {
        return new DrawStore(folder, manifest.identity(), layout());
    }

    private BadInputException unfinished(String fault) {
        return new BadInputException(
                "The run in " + folder + " " + fault + ". Wait for it, or finish it with `infgmc resume`.");
    }

    private <T> T checked(Reading<T> reading) {
        try {
            return reading.read();
        } catch (DamagedFileException | FileNotFoundException e) {
            throw new RunStoppedException(
                    "The run in " + folder + " is damaged: " + e.getMessage() + ". `infgmc resume` computes it again.",
                    e);
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }
}
