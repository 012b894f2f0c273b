package io.infgmc;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.DrawMatrices;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.driver.summary.FitRow;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.BadInputException;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Vector;

/** A finished run. A figure that is undefined is NaN. */
public final class Result {
    private final RunFolder run;
    private final Summary summary;
    private final List<Marginal> nodes;

    Result(RunFolder run) {
        this.run = run;
        this.summary = run.requireSummary();
        this.nodes = run.marginals();
    }

    /**
     * Opens a run folder; this needs no Spark context.
     *
     * @throws BadInputException if it holds no finished run
     */
    public static Result open(String folder) {
        return new Result(RunFolder.open(Folder.of(folder)));
    }

    public boolean converged() {
        return summary.converged();
    }

    /** Whether the draws are an ensemble smoother's members. Such a run never counts as converged. */
    public boolean approximate() {
        return summary.approximate();
    }

    /** What is wrong, and what to do about it. */
    public List<String> warnings() {
        return List.copyOf(summary.warnings());
    }

    /** The posterior mean at each node. */
    public double[] mean() {
        return byNode(Marginal::mean);
    }

    /** The posterior standard deviation at each node. */
    public double[] sd() {
        return byNode(Marginal::sd);
    }

    /** The Monte Carlo standard error of each mean. */
    public double[] mcseMean() {
        return byNode(Marginal::mcseMean);
    }

    /** The bulk effective sample size at each node; MCMC only. */
    public double[] essBulk() {
        return byNode(Marginal::essBulk);
    }

    /** The estimate of log p(y); SMC only. */
    public double logEvidence() {
        return summary.logEvidence();
    }

    /** The standard error of {@link #logEvidence}. */
    public double logEvidenceSe() {
        return summary.logEvidenceSe();
    }

    /** The draws of one node, as [chain][draw]. */
    public double[][] draws(int node) {
        requireNode(node);
        return run.columns(Variable.FIELD, node, node + 1)[0];
    }

    /** The keys of the unknown numbers, such as {@code data.noise-sd}. */
    public List<String> unknowns() {
        return run.layout().unknowns();
    }

    /**
     * The draws of an unknown number, as [chain][draw].
     *
     * @throws BadInputException if the key is not one of the {@link #unknowns}
     */
    public double[][] drawsOf(String key) {
        int index = unknowns().indexOf(key);
        if (index < 0) {
            throw new BadInputException("This run has no unknown number " + key + ". "
                    + (unknowns().isEmpty()
                            ? "It has none: give a distribution in place of a number, and run again."
                            : "Give one of " + String.join(", ", unknowns()) + "."));
        }
        return run.columns(Variable.UNKNOWNS, index, index + 1)[0];
    }

    /** {@link #mean} as MLlib's vector. */
    public Vector meanVector() {
        return DrawMatrices.vector(mean());
    }

    /** {@link #sd} as MLlib's vector. */
    public Vector sdVector() {
        return DrawMatrices.vector(sd());
    }

    /**
     * The directions in which the data narrow the prior, strongest first: one row for each node, and one column for each
     * direction. The columns are orthonormal under the prior's precision. A kernel without a global subspace has none.
     *
     * <p>With unknown numbers or a transform, the rows are those of the vector that is sampled: the field's latent values,
     * and then a standard normal for each of the {@link #unknowns}.
     */
    public DenseMatrix subspace() {
        return DrawMatrices.subspace(run);
    }

    /** For each column of {@link #subspace}, the precision that the data add, as a multiple of the prior's. */
    public Vector eigenvalues() {
        return DrawMatrices.vector(summary.eigenvalues().clone());
    }

    /**
     * The posterior covariance of some nodes, in the order given, from all draws.
     *
     * @throws BadInputException if there is no such node, or there are none or more than 10,000
     */
    public DenseMatrix covariance(int... chosen) {
        if (chosen.length == 0 || chosen.length > DrawMatrices.MOST_NODES) {
            throw new BadInputException("A covariance matrix takes from 1 to " + DrawMatrices.MOST_NODES
                    + " nodes, not " + chosen.length + ". Name the nodes that matter, or work on drawsRdd.");
        }
        Arrays.stream(chosen).forEach(this::requireNode);
        return DrawMatrices.covariance(run, chosen, mean());
    }

    /** Every draw of the field, chain after chain and in order. Executors read them, so they must see the run folder. */
    public JavaRDD<Vector> drawsRdd(JavaSparkContext spark) {
        return DrawMatrices.draws(run, spark);
    }

    /**
     * A forecast that was made from this run.
     *
     * @throws BadInputException if it has no finished one of that name
     */
    public StoredForecast forecast(String name) {
        return StoredForecast.open(run, name);
    }

    /** The rows of {@code fit.csv}; none without data, or for a run of release 0.1.0 that was not resumed since. */
    public List<FitRow> fit() {
        return run.fit();
    }

    private void requireNode(int node) {
        if (node < 0 || node >= nodes.size()) {
            throw new BadInputException(
                    "There is no node " + node + ". Give one from 0 to " + (nodes.size() - 1) + ".");
        }
    }

    private double[] byNode(ToDoubleFunction<Marginal> figure) {
        return nodes.stream().mapToDouble(figure).toArray();
    }
}
