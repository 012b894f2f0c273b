package io.infgmc.model.diffusion;

import io.infgmc.error.BadInputException;
import io.infgmc.fem.Element;
import io.infgmc.fem.LinkMatrix;
import io.infgmc.fem.Links;
import io.infgmc.fem.Nodes;
import io.infgmc.fem.Ordering;
import io.infgmc.fem.SparseRows;
import io.infgmc.fem.Stencil;
import io.infgmc.fem.StiffnessTables;
import io.infgmc.space.Mesh;
import io.infgmc.space.Simplex;
import java.util.Arrays;
import java.util.List;

/** The parts of M h' + (K + leakage) h = inflow + wells that do not depend on the field. Threads may share them. */
final class Equations {
    /** Past these numbers of heads, the factor and the tables pass some 10 GB. */
    private static final int MOST_HEADS_IN_PLANE = 5_000_000;

    private static final int MOST_HEADS_IN_SPACE = 1_000_000;

    final Ordering ordering;
    final Nodes nodes;
    final Links links;
    final StiffnessTables stiffness;
    final Boundaries boundaries;
    final Influences influences;

    /** M, which is zero in a steady model. */
    final LinkMatrix storage;

    /** M on the free nodes; it has no rows in a steady model. */
    final SparseRows freeStorage;

    /** At each node, from the recharge and the boundaries. */
    final double[] inflow;

    Equations(Aquifer aquifer, int degree) {
        List<Condition> conditions = List.of(aquifer.conditions());
        Nodes unordered = Nodes.of(aquifer.mesh(), degree);
        ordering = new Ordering(unordered, Boundaries.fixed(conditions, unordered));
        nodes = ordering.nodes();
        links = ordering.links();
        stiffness = new StiffnessTables(nodes, links);
        boundaries = new Boundaries(conditions, ordering);
        influences = new Influences(aquifer, nodes, boundaries);
        storage = LinkMatrix.zero(links);
        inflow = boundaries.inflow.clone();
        if (aquifer.isTransient() || aquifer.recharge().length > 0) {
            addCells(aquifer);
        }
        freeStorage = storage.leading(aquifer.isTransient() ? ordering.free() : 0);
    }

    static void requireWithinLimit(Mesh mesh, int degree) {
        int heads = Nodes.of(mesh, degree).count();
        int most = mesh.axes() == 2 ? MOST_HEADS_IN_PLANE : MOST_HEADS_IN_SPACE;
        if (heads > most) {
            throw new BadInputException("With degree " + degree + " this mesh has " + heads + " heads to solve for, and"
                    + " the limit in " + mesh.axes() + " dimensions is " + most + ". Use a coarser mesh"
                    + (degree == 2 ? ", or degree 1." : "."));
        }
    }

    private void addCells(Aquifer aquifer) {
        Mesh mesh = aquifer.mesh();
        Element element = nodes.cellElement();
        double[][] mass = element.mass();
        double[] atCorners = new double[mesh.corners()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] own = nodes.ofCell(cell);
            double measure = Simplex.ofCell(mesh, cell).measure();
            if (aquifer.isTransient()) {
                storage.add(aquifer.storage() * measure, own, mass);
            }
            if (aquifer.recharge().length > 0) {
                int index = cell;
                Arrays.setAll(atCorners, corner -> aquifer.recharge()[mesh.vertex(index, corner)]);
                double[] recharge = element.linear(atCorners);
                for (int k = 0; k < own.length; k++) {
                    new Stencil(own, mass[k]).addTo(measure * recharge[k], inflow);
                }
            }
        }
    }
}
