package io.infgmc.jobs.map;

import io.infgmc.driver.folder.Manifest;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.CsvWriter;
import io.infgmc.jobs.export.Vtu;
import io.infgmc.jobs.report.ReportPage;
import io.infgmc.optimize.Laplace;
import io.infgmc.optimize.LaplaceField;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import io.infgmc.store.Json;
import io.infgmc.store.fs.Folder;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.StandardNormal;
import io.infgmc.unknown.Unknown;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes {@code map.csv}, {@code map.json} and {@code map.vtu}, into an empty folder or beside a run of the same problem. */
public final class MapFiles {
    private static final String TABLE = "map.csv";

    /** {@code map.json}. */
    record Figures(
            boolean converged,
            List<String> warnings,
            int iterations,
            long solves,
            double misfit,
            double objective,
            double decrement,
            double laplaceLogEvidence,
            int rank,
            double[] eigenvalues,
            double[] predicted,
            Map<String, Estimate> unknowns) {}

    /** An unknown number at the MAP point, with the 90% interval of the Laplace approximation. */
    public record Estimate(double value, double q5, double q95) {}

    private final Folder folder;
    private final Problem problem;
    private final boolean besideRun;

    /**
     * Checks the folder, and writes nothing yet.
     *
     * @throws BadInputException if it is in use
     */
    public MapFiles(Folder folder, Problem problem) {
        this.folder = folder;
        this.problem = problem;
        List<String> names;
        try {
            names = folder.list("");
        } catch (IOException e) {
            throw new BadInputException(folder + " cannot take the results: " + e + ". Choose another folder.", e);
        }
        this.besideRun = names.contains(Manifest.NAME);
        if (names.contains(TABLE) || (!besideRun && !names.isEmpty())) {
            throw new BadInputException(
                    folder + " is in use. Choose a new or empty folder, or a run without a " + TABLE + ".");
        }
        if (besideRun && !RunFolder.open(folder).manifest().problem().matches(problem)) {
            throw new BadInputException(
                    "The run in " + folder + " has other data or another prior. Give the configuration"
                            + " that it was made from, or choose a new folder.");
        }
    }

    public Folder folder() {
        return folder;
    }

    public void write(Laplace laplace, LaplaceField field, List<String> warnings) throws IOException {
        Figures figures = new Figures(
                laplace.converged(),
                warnings,
                laplace.iterations(),
                laplace.solves(),
                laplace.map().misfit(),
                laplace.objective(),
                laplace.decrement(),
                laplace.logEvidence(),
                laplace.geometry().rank(),
                laplace.geometry().eigenvalues(),
                problem.predictions(laplace.map().predicted()),
                estimates(laplace));
        folder.writeText("map.json", Json.write(figures));
        Map<String, double[]> fields = new LinkedHashMap<>();
        fields.put("map", field.values());
        fields.put("sd", field.sd());
        Optional<Points> nodes = problem.nodes();
        folder.write("map.vtu", out -> {
            if (nodes.isPresent()) {
                Vtu.write(out, nodes.get(), fields);
            } else {
                Vtu.write(out, fields);
            }
        });
        folder.writeText(TABLE, table(field));
        if (besideRun && RunFolder.open(folder).status().isFinished()) {
            ReportPage.write(RunFolder.open(folder));
        }
    }

    /** By key. */
    public Map<String, Estimate> estimates(Laplace laplace) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        int place = problem.parameterization().nodes();
        for (Unknown unknown : problem.parameterization().unknowns()) {
            double normal = laplace.map().field()[place];
            double reach = StandardNormal.quantile(0.95) * laplace.sd()[place++];
            Distribution prior = unknown.prior();
            estimates.put(
                    unknown.key(),
                    new Estimate(prior.value(normal), prior.value(normal - reach), prior.value(normal + reach)));
        }
        return estimates;
    }

    private String table(LaplaceField field) throws IOException {
        int axes = problem.nodes().map(Points::axes).orElse(0);
        List<String> header = new ArrayList<>(List.of("x", "y", "z").subList(0, axes));
        header.addAll(List.of("value", "sd"));
        StringBuilder text = new StringBuilder();
        CsvWriter csv = CsvWriter.begin(text, header);
        for (int node = 0; node < field.values().length; node++) {
            List<Double> row = new ArrayList<>();
            for (int axis = 0; axis < axes; axis++) {
                row.add(problem.nodes().orElseThrow().coordinate(node, axis));
            }
            row.addAll(List.of(field.values()[node], field.sd()[node]));
            csv.row(row);
        }
        return text.toString();
    }
}
