package io.infgmc.driver.folder;

import io.infgmc.driver.checkpoint.Checkpoints;
import io.infgmc.driver.checkpoint.StoredGeometry;
import io.infgmc.error.RunStoppedException;
import io.infgmc.linalg.Dense;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;

/** A run's draws and subspace as MLlib's vectors and matrices. */
public final class DrawMatrices {
    /** The most nodes of a covariance matrix, which then takes 800 MB. */
    public static final int MOST_NODES = 10_000;

    private DrawMatrices() {}

    public static Vector vector(double[] values) {
        return new DenseVector(values);
    }

    /** One partition for each block of each chain. The executor that computes it reads and checks the block. */
    public static JavaRDD<Vector> draws(RunFolder run, JavaSparkContext spark) {
        DrawStore store = run.store();
        int draws = run.status().draws();
        int blocks = store.layout().blocks(draws);
        List<Integer> places =
                IntStream.range(0, store.layout().chains() * blocks).boxed().toList();
        return spark.parallelize(new ArrayList<>(places), places.size())
                .flatMap(place -> fields(store, place / blocks, place % blocks, draws));
    }

    private static Iterator<Vector> fields(DrawStore store, int chain, int block, int draws) throws IOException {
        try {
            return store.readBlock(chain, block, store.layout().drawsIn(block, draws)).stream()
                    .map(draw -> vector(draw.field()))
                    .iterator();
        } catch (DamagedFileException e) {
            throw new RunStoppedException(
                    "In " + store.folder() + ", " + e.getMessage()
                            + ". Every executor must see that folder; if they do, `infgmc resume` computes the file again.",
                    e);
        }
    }

    /** The sample covariance of some nodes about their known means, from one block of draws at a time. */
    public static DenseMatrix covariance(RunFolder run, int[] nodes, double[] means) {
        DrawLayout layout = run.layout();
        int count = nodes.length;
        double[] values = new double[count * count];
        for (int chain = 0; chain < layout.chains(); chain++) {
            for (int block = 0; block < layout.blocks(run.status().draws()); block++) {
                double[][] deviations = deviations(run, nodes, means, chain, block);
                for (int j = 0; j < count; j++) {
                    double[] products = Dense.project(Arrays.copyOf(deviations, j + 1), deviations[j]);
                    for (int i = 0; i <= j; i++) {
                        values[j * count + i] += products[i];
                    }
                }
            }
        }
        double divisor = (double) layout.chains() * run.status().draws() - 1;
        for (int j = 0; j < count; j++) {
            for (int i = 0; i <= j; i++) {
                values[j * count + i] /= divisor;
                values[i * count + j] = values[j * count + i];
            }
        }
        return new DenseMatrix(count, count, values);
    }

    private static double[][] deviations(RunFolder run, int[] nodes, double[] means, int chain, int block) {
        int first = Arrays.stream(nodes).min().orElseThrow();
        int end = Arrays.stream(nodes).max().orElseThrow() + 1;
        double[][] columns = run.columns(Variable.FIELD, first, end, chain, block);
        return Arrays.stream(nodes)
                .mapToObj(node -> Arrays.stream(columns[node - first])
                        .map(value -> value - means[node])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The part of a checkpoint, of chains or of SMC, that holds the whole subspace. {@code draws.zarr} has six directions. */
    private record SubspaceOnly(StoredGeometry subspace) {}

    /** The columns of U, for a finished run. */
    public static DenseMatrix subspace(RunFolder run) {
        double[] eigenvalues = run.requireSummary().eigenvalues();
        double[][] basis = eigenvalues.length == 0
                ? new double[0][]
                : new Checkpoints<>(run.folder(), run.manifest().identity(), SubspaceOnly.class)
                        .latest()
                        .map(SubspaceOnly::subspace)
                        .filter(subspace -> Arrays.equals(subspace.eigenvalues(), eigenvalues))
                        .map(StoredGeometry::basis)
                        .orElseThrow(
                                () -> new RunStoppedException(
                                        "The last checkpoint of the run in " + run.folder()
                                                + ", which holds its subspace, is damaged or missing. `infgmc resume` computes it again."));
        return new DenseMatrix(
                run.layout().nodes() + run.layout().unknowns().size(),
                basis.length,
                Arrays.stream(basis).flatMapToDouble(Arrays::stream).toArray());
    }
}
