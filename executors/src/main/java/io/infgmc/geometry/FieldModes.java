package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Target;
import io.infgmc.prior.FieldMap;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import io.infgmc.random.RandomStream;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Columns Z with ZᵀC Z = I, in whose span the gradients of a model are sought. A difference along C z gives the
 * coefficient of z. They are the unknown numbers, and then the leading modes of the field's correlation or {@link Cosines}.
 * They come in blocks and take no solve, and the first so many are the same however many follow.
 */
final class FieldModes {
    static final int BLOCK = 16;

    /** A mode with under this share of a node's variance is lost in the rounding of products with C. */
    private static final double RESOLUTION = 1e-10;

    /** Keeps the draws apart from the probes of the randomised eigensolver. */
    private static final int STREAM = 1;

    private record Family(boolean waves, long seed) {}

    /** The threads of a JVM share them, while memory lasts. */
    private static final Map<Problem, Map<Family, SoftReference<FieldModes>>> MADE = new WeakHashMap<>();

    private final long seed;
    private final int nodes;
    private final double[] variances;
    private final @Nullable Cosines waves;
    private final List<double[]> columns = new ArrayList<>();
    private int drawn;
    private boolean exhausted;

    private FieldModes(Problem problem, Family family) {
        seed = family.seed;
        nodes = problem.parameterization().nodes();
        variances = problem.prior().variances();
        waves = family.waves ? new Cosines(problem) : null;
        for (int place = nodes; place < variances.length; place++) {
            double[] unit = new double[variances.length];
            unit[place] = 1;
            columns.add(unit);
        }
    }

    /** The columns, which are shared and never changed; fewer than asked if the prior has no more. */
    static double[][] of(Target target, Directions directions, long seed) {
        return shared(target.problem(), new Family(directions.waves(), seed)).first(target, directions.modes());
    }

    private static synchronized FieldModes shared(Problem problem, Family family) {
        Map<Family, SoftReference<FieldModes>> families = MADE.computeIfAbsent(problem, unused -> new HashMap<>());
        SoftReference<FieldModes> reference = families.get(family);
        FieldModes modes = reference == null ? null : reference.get();
        if (modes == null) {
            modes = new FieldModes(problem, family);
            families.put(family, new SoftReference<>(modes));
        }
        return modes;
    }

    private synchronized double[][] first(Target target, int count) {
        while (columns.size() < count && !exhausted) {
            List<double[]> block = nextBlock(target);
            exhausted = block.isEmpty();
            columns.addAll(block);
            drawn += BLOCK;
        }
        return columns.stream().limit(count).toArray(double[][]::new);
    }

    /** Prior draws become modes by one step of subspace iteration, outside the span of the earlier ones. */
    private List<double[]> nextBlock(Target target) {
        double[][] block;
        if (waves == null) {
            double[][] draws = IntStream.range(drawn, drawn + BLOCK)
                    .mapToObj(k -> dualOf(target, target.drawNoise(RandomStream.PROBE.of(seed, k, STREAM))))
                    .toArray(double[][]::new);
            block = Arrays.stream(beyond(target, draws).basis())
                    .map(direction -> dualOf(target, direction))
                    .toArray(double[][]::new);
        } else {
            block = Arrays.stream(waves.values(drawn, BLOCK))
                    .map(wave -> dualOfWave(target, wave))
                    .toArray(double[][]::new);
        }
        // The second pass removes what the rounding of the first left.
        return Arrays.stream(beyond(target, beyond(target, block).dualBasis()).dualBasis())
                .filter(this::isResolved)
                .toList();
    }

    /** What some columns add to the span so far. */
    private Geometry beyond(Target target, double[][] block) {
        double[][] earlier = columns.toArray(double[][]::new);
        if (earlier.length > 0) {
            double[][] images =
                    Arrays.stream(block).map(target::covarianceTimes).toArray(double[][]::new);
            double[][] inside = Dense.multiply(earlier, Dense.innerProducts(earlier, images));
            IntStream.range(0, block.length).forEach(k -> Dense.addScaled(-1, inside[k], block[k]));
        }
        GrowingBasis added = new GrowingBasis(target::covarianceTimes);
        Arrays.stream(block).forEach(added::add);
        return added.span();
    }

    private boolean isResolved(double[] column) {
        double squaredLength = 0;
        for (int node = 0; node < nodes; node++) {
            squaredLength += variances[node] * column[node] * column[node];
        }
        return RESOLUTION * squaredLength < 1;
    }

    /** The gradient that has the shape of a change of the field, whatever the units of each node. */
    private double[] dualOf(Target target, double[] direction) {
        double[] dual = new double[variances.length];
        Arrays.setAll(dual, k -> k < nodes && variances[k] > 0 ? direction[k] / variances[k] : 0);
        Parameterization parameters = target.problem().parameterization();
        return parameters.field().isLatentTheField()
                ? dual
                : toLatent(target, field(target).tangent(dual), dual);
    }

    private double[] dualOfWave(Target target, double[] wave) {
        double[] dual = new double[variances.length];
        Arrays.setAll(dual, k -> k < nodes && variances[k] > 0 ? wave[k] / Math.sqrt(variances[k]) : 0);
        return target.problem().parameterization().field().isLatentTheField() ? dual : toLatent(target, wave, dual);
    }

    /** A latent vector may be white, as with an unknown length. Its modes are those of the field that it makes. */
    private double[] toLatent(Target target, double[] weights, double[] ifFlat) {
        double[] dual = new double[variances.length];
        field(target).adjoint(weights, dual);
        Arrays.fill(dual, nodes, dual.length, 0);
        // A transform may have no slope at the prior mean.
        double squaredLength = Dense.dot(dual, dual);
        return squaredLength > 0 && Double.isFinite(squaredLength) ? dual : ifFlat;
    }

    private static FieldMap.Field field(Target target) {
        return target.fieldAt(target.problem().prior().mean());
    }
}
