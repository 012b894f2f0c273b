package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.matrix.CompressedRows;
import io.infgmc.linalg.matrix.MllibMatrices;
import io.infgmc.space.Points;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/**
 * Makes the built-in Gaussian priors. Their draws have the covariance that was asked for, to within 10⁻¹⁰ sdᵢ sdⱼ in
 * every entry, unless {@link GaussianPrior#approximation} says otherwise. A node whose sd is 0 stays at its mean.
 */
public final class Priors {
    /** The most nodes of a dense covariance matrix, or of an exact correlation function off a uniform grid. The factor then takes 256 MiB. */
    public static final int MAX_DENSE_NODES = 8192;

    /** The most nodes of a correlation function off a uniform grid. */
    public static final int MAX_SCATTERED_NODES = 1 << 21;

    /** The most neighbours that can be asked for. */
    public static final int MAX_NEIGHBOURS = 200;

    /** The most entries in the Cholesky factor of a sparse covariance matrix. The factor then takes 384 MiB. */
    public static final int MAX_FACTOR_ENTRIES = 1 << 25;

    /** Up to this size a sparse covariance gets a dense factor, of 1 MiB, whose pivoting copes with any singular matrix. */
    private static final int FEW_NODES = 512;

    private Priors() {}

    /** Independent values, with a mean and an sd for each node. */
    public static GaussianPrior independent(double[] mean, double[] sd) {
        requireMoments(mean, sd, mean.length);
        return new ScaledPrior(mean, sd, new Uncorrelated());
    }

    /** A given covariance matrix, which must be symmetric and positive semi-definite. */
    public static GaussianPrior ofCovariance(double[] mean, double[][] covariance) {
        requireMean(mean, mean.length);
        double[] sd = CovarianceMatrix.standardDeviations(covariance, mean.length);
        return new ScaledPrior(mean, sd, CovarianceMatrix.factor(covariance, sd));
    }

    /**
     * The same from MLlib's types. A sparse matrix must hold both triangles, and gets a sparse factor of up to {@link
     * #MAX_FACTOR_ENTRIES}. This is no overload of {@link #ofCovariance}, because callers of that would then need MLlib in
     * order to compile.
     */
    public static GaussianPrior ofCovarianceMatrix(Vector mean, Matrix covariance) {
        double[] means = mean.toArray();
        requireMean(means, means.length);
        if (covariance.numRows() != means.length || covariance.numCols() != means.length) {
            throw new BadInputException("The covariance matrix is " + covariance.numRows() + " x "
                    + covariance.numCols() + " for " + means.length
                    + " nodes. Give one row and one column for each node.");
        }
        return MllibMatrices.sparseRows(covariance)
                .map(sparse -> ofSparseCovariance(means, sparse))
                .orElseGet(() -> {
                    CovarianceMatrix.requireFewEnough(means.length);
                    return ofCovariance(means, MllibMatrices.denseRows(covariance));
                });
    }

    private static GaussianPrior ofSparseCovariance(double[] mean, CompressedRows covariance) {
        long nodes = mean.length;
        boolean quarterFull = 4L * covariance.values().length >= nodes * nodes;
        if (nodes <= FEW_NODES || (quarterFull && nodes <= MAX_DENSE_NODES)) {
            return ofCovariance(mean, covariance.toDense());
        }
        double[] sd = new double[mean.length];
        Arrays.setAll(sd, node -> CovarianceMatrix.standardDeviation(covariance.get(node, node), node));
        return new ScaledPrior(mean, sd, SparseCorrelation.of(covariance, sd));
    }

    /** {@link #exponential(Points, double[], double[], double...)} with one mean and one sd for all nodes. */
    public static GaussianPrior exponential(Points nodes, double mean, double sd, double... lengths) {
        return matern(nodes, mean, sd, 0.5, lengths);
    }

    /** The covariance sdᵢ sdⱼ exp(-r): the Matérn correlation function of smoothness ½. */
    public static GaussianPrior exponential(Points nodes, double[] mean, double[] sd, double... lengths) {
        return matern(nodes, mean, sd, 0.5, lengths);
    }

    /** {@link #matern(Points, double[], double[], double, double...)} with one mean and one sd for all nodes. */
    public static GaussianPrior matern(Points nodes, double mean, double sd, double smoothness, double... lengths) {
        return matern(nodes, filled(nodes, mean), filled(nodes, sd), smoothness, lengths);
    }

    /**
     * The covariance sdᵢ sdⱼ 2^(1-ν) / Γ(ν) z^ν K_ν(z), where z = √(2ν) r and r is the distance between nodes i and j
     * once each axis is divided by its length. {@link #of(Points, double[], double[], CorrelationFunction)} says where it
     * is exact.
     *
     * @param smoothness ν; infinity gives exp(-r²/2)
     * @param lengths one for all axes, or one for each
     */
    public static GaussianPrior matern(Points nodes, double[] mean, double[] sd, double smoothness, double... lengths) {
        return of(nodes, mean, sd, CorrelationFunction.matern(smoothness, lengths));
    }

    /** {@link #of(Points, double[], double[], CorrelationFunction)} with one mean and one sd for all nodes. */
    public static GaussianPrior of(Points nodes, double mean, double sd, CorrelationFunction function) {
        return of(nodes, filled(nodes, mean), filled(nodes, sd), function);
    }

    /**
     * The covariance sdᵢ sdⱼ times a correlation function. It is exact on evenly spaced nodes on a line or in a plane, row
     * by row, with no turn; on up to 1000 vertices of a mesh; and on up to {@link #MAX_DENSE_NODES} other points. Beyond
     * that each node is conditioned on enough neighbours to keep every correlation within 0.06, or 0.01 in a plane.
     *
     * @throws BadInputException if the input is bad, or that tolerance cannot be met
     */
    public static GaussianPrior of(Points nodes, double[] mean, double[] sd, CorrelationFunction function) {
        requireMoments(mean, sd, nodes.count());
        return new ScaledPrior(mean, sd, function.on(nodes));
    }

    private static double[] filled(Points nodes, double value) {
        double[] values = new double[nodes.count()];
        Arrays.fill(values, value);
        return values;
    }

    static void requireMoments(double[] mean, double[] sd, int nodes) {
        requireMean(mean, nodes);
        requireOneEach("sds", sd, nodes);
        for (int node = 0; node < nodes; node++) {
            if (sd[node] != 0 && !(sd[node] > 0 && isPositive(sd[node] * sd[node]))) {
                throw new BadInputException("The prior's sd at node " + node + " is " + sd[node]
                        + ". Give a positive sd whose square is a finite number above 0, or 0 to fix the node.");
            }
        }
        if (Arrays.stream(sd).allMatch(value -> value == 0)) {
            throw new BadInputException("The prior's sd at node 0 and at every other node is 0, which leaves nothing to"
                    + " sample. Give at least one node a positive sd.");
        }
    }

    private static void requireMean(double[] mean, int nodes) {
        if (nodes == 0) {
            throw new BadInputException("The prior has no nodes. Give at least one.");
        }
        requireOneEach("means", mean, nodes);
        for (int node = 0; node < nodes; node++) {
            if (!Double.isFinite(mean[node])) {
                throw new BadInputException(
                        "The prior's mean at node " + node + " is " + mean[node] + ". Give a finite mean.");
            }
        }
    }

    private static void requireOneEach(String what, double[] values, int nodes) {
        if (values.length != nodes) {
            throw new BadInputException(
                    "The prior has " + values.length + " " + what + " for " + nodes + " nodes. Give one for each.");
        }
    }

    private static boolean isPositive(double value) {
        return value > 0 && Double.isFinite(value);
    }
}
