package io.infgmc.model.diffusion;

import io.infgmc.error.BadInputException;
import io.infgmc.fem.Element;
import io.infgmc.model.diffusion.UnknownNumber.Role;
import io.infgmc.space.Box;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.space.ScatteredValues;
import io.infgmc.space.Simplex;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A head, flux, stage or conductance on a boundary: one number, known or not, or values at points. */
public final class BoundaryValues {
    private final @Nullable Points points;
    private final double[] values;
    private final @Nullable Distribution prior;

    private BoundaryValues(@Nullable Points points, double[] values, @Nullable Distribution prior) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new BadInputException("A value on a boundary is not finite. Give finite numbers.");
        }
        this.points = points;
        this.values = values;
        this.prior = prior;
    }

    public static BoundaryValues of(double value) {
        return new BoundaryValues(null, new double[] {value}, null);
    }

    /** One unknown number for the whole boundary, whose key is such as {@code model.boundary.NAME.head}. */
    public static BoundaryValues of(Distribution prior) {
        return new BoundaryValues(null, new double[0], prior);
    }

    /**
     * Values to interpolate. In the plane, points that all lie on the boundary are interpolated along it; any others go by
     * {@link ScatteredValues}. Points without a z hold at every depth.
     */
    public static BoundaryValues at(Points points, double[] values) {
        return new BoundaryValues(points, values.clone(), null);
    }

    Optional<Distribution> prior() {
        return Optional.ofNullable(prior);
    }

    double least() {
        return Arrays.stream(values).min().orElse(0);
    }

    /** The values in the form that {@link Condition} keeps. */
    double[][] on(Mesh mesh, FacetGroup group, Role role) {
        Element element = new Element(mesh.axes() - 1, 2);
        double[][] onFacets = new double[group.vertices().length / mesh.axes()][element.size()];
        if (points == null) {
            double value = prior == null ? values[0] : role.reference(prior);
            Arrays.stream(onFacets).forEach(facet -> Arrays.fill(facet, value));
            return onFacets;
        }
        if (points.axes() < 2 || points.axes() > mesh.axes()) {
            throw new BadInputException("The points have " + points.axes() + " axes, and the mesh has " + mesh.axes()
                    + ". Give x and y, and z only with a mesh of tetrahedra.");
        }
        double[][] positions = positions(mesh, group, element);
        ScatteredValues scattered = new ScatteredValues(points, values);
        Box boundary = Box.around(positions);
        if (scattered.box().gapTo(boundary) > Box.around(mesh).diagonal() / 2) {
            throw new BadInputException("The points lie in " + scattered.box().text() + ", far from this boundary in "
                    + boundary.text() + ". Give them in the mesh's coordinates.");
        }
        scattered.requireFewEnoughFor(positions[0].length);
        return AlongLine.interpolate(mesh, group, points, values, boundary.diagonal())
                .orElseGet(() -> byFacet(scattered.at(Points.of(positions)), onFacets));
    }

    private static double[][] positions(Mesh mesh, FacetGroup group, Element element) {
        int facets = group.vertices().length / mesh.axes();
        double[][] positions = new double[mesh.axes()][facets * element.size()];
        for (int facet = 0; facet < facets; facet++) {
            Simplex shape = Simplex.ofFacet(mesh, group, facet);
            for (int node = 0; node < element.size(); node++) {
                double[] position = shape.position(element.point(node));
                for (int axis = 0; axis < position.length; axis++) {
                    positions[axis][facet * element.size() + node] = position[axis];
                }
            }
        }
        return positions;
    }

    private static double[][] byFacet(double[] all, double[][] onFacets) {
        int size = onFacets[0].length;
        Arrays.setAll(onFacets, facet -> Arrays.copyOfRange(all, facet * size, (facet + 1) * size));
        return onFacets;
    }
}
