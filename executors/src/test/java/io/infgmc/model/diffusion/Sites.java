package io.infgmc.model.diffusion;

import io.infgmc.model.Solver;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.testing.BoxMeshes;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the tests of the diffusion model share. */
final class Sites {
    private Sites() {}

    static double[] atVertices(Mesh mesh, ToDoubleFunction<double[]> function) {
        return IntStream.range(0, mesh.vertexCount())
                .mapToDouble(vertex -> function.applyAsDouble(BoxMeshes.position(mesh, vertex)))
                .toArray();
    }

    static BoundaryValues sampled(List<double[]> points, ToDoubleFunction<double[]> function) {
        double[][] coordinates = new double[points.get(0).length][];
        Arrays.setAll(
                coordinates,
                axis -> points.stream().mapToDouble(point -> point[axis]).toArray());
        return BoundaryValues.at(
                Points.of(coordinates), points.stream().mapToDouble(function).toArray());
    }

    static double[] predict(DiffusionBuilder builder, double[] field) {
        try (Solver solver = builder.build().open()) {
            return solver.evaluate(field).predicted();
        }
    }

    static double[] predict(DiffusionBuilder builder, double uniformField) {
        double[] field = new double[builder.build().dimension()];
        Arrays.fill(field, uniformField);
        return predict(builder, field);
    }
}
