package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Box;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import java.util.Optional;

/** A user's model whose unknowns stand at the vertices of {@code model.mesh}, for its prior and its pictures. */
final class OnMesh extends ForwardingModel {
    static final String KEY = "model.mesh";

    private static final long serialVersionUID = 1;

    /** In the mesh's extent: what a file of six digits loses. */
    private static final double ROUNDING = 1e-5;

    private final Mesh mesh;

    private OnMesh(ForwardModel model, Mesh mesh) {
        super(model);
        this.mesh = mesh;
    }

    /** The model as it is, unless the configuration names a mesh. */
    static ForwardModel ifNamed(Values values, ForwardModel model) {
        if (!values.has(KEY)) {
            return model;
        }
        Mesh mesh = MeshSection.forPictures(
                values, model.dimension() - model.unknowns().size());
        if (model.nodes().filter(own -> !areVertices(own, mesh)).isPresent()) {
            throw values.error(
                    KEY,
                    "has other vertices than the model's own nodes(). List them in one order, or remove this key.");
        }
        return new OnMesh(model, mesh);
    }

    private static boolean areVertices(Points points, Mesh mesh) {
        double tolerance = ROUNDING * Box.around(mesh).diagonal();
        boolean same = points.count() == mesh.vertexCount() && points.axes() >= mesh.axes();
        for (int vertex = 0; same && vertex < points.count(); vertex++) {
            for (int axis = 0; axis < mesh.axes(); axis++) {
                same &= Math.abs(points.coordinate(vertex, axis) - mesh.coordinate(vertex, axis)) <= tolerance;
            }
        }
        return same;
    }

    @Override
    public Optional<Points> nodes() {
        return Optional.of(Points.of(mesh));
    }

    @Override
    protected ForwardModel around(ForwardModel other) {
        return new OnMesh(other, mesh);
    }

    @Override
    protected Evaluation evaluate(Solver solver, double[] field) {
        return solver.evaluate(field);
    }
}
