package io.infgmc.model.elliptic;

import io.infgmc.linalg.sparse.CholeskyPlan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All of the finite-element problem that does not depend on the field. It is never changed, so threads share it. */
final class Discretization {
    final CholeskyPlan plan;
    final ElementTables tables;
    final FieldTables fieldTables;
    final int fieldNodes;
    final List<Sensor> sensors;
    final List<Stencil> stencils;
    final List<Condition> conditions;
    final double[] load;

    /** The sum of the known sources and fluxes. */
    final double netInflow;

    /** Heads are solved for relative to this level, so that a high water table costs no accuracy. */
    final double datum;

    /** The fixed heads above the datum, and zero at free nodes. */
    final double[] lift;

    final boolean lifted;

    /** With no fixed head, the mean over the boundary, which is taken as the datum; otherwise it has no nodes. */
    final Stencil gauge;

    final List<UnknownNumber> numbers;
    final List<Influence> influences;

    /** The field's mesh is that of the heads, or has twice its cells each way. */
    Discretization(
            Mesh mesh,
            Mesh fieldMesh,
            List<Condition> conditions,
            List<Source> sources,
            List<Sensor> sensors,
            List<UnknownNumber> numbers) {
        this.conditions = conditions;
        this.numbers = numbers;
        this.sensors = sensors;
        stencils = sensors.stream()
                .map(sensor -> (sensor.readsHead() ? mesh : fieldMesh).at(sensor.x(), sensor.y()))
                .toList();
        int count = mesh.nodeCount();
        load = new double[count];
        sources.forEach(source -> source.addTo(load, mesh));
        datum = conditions.stream()
                .filter(Condition::fixesHead)
                .mapToDouble(Condition::value)
                .min()
                .orElse(0);
        lift = new double[count];
        boolean[] fixed = new boolean[count];
        for (Condition condition : conditions) {
            impose(condition, mesh.along(condition.side()), fixed);
        }
        netInflow = Arrays.stream(load).sum();
        lifted = Arrays.stream(lift).anyMatch(head -> head != 0);
        if (conditions.stream().anyMatch(Condition::fixesHead)) {
            gauge = new Stencil(new int[0], new double[0]);
        } else {
            gauge = boundaryMean(mesh);
            gauge.addTo(-netInflow, load);
            fixed[0] = true;
        }
        double[][] indices = new double[2][count];
        Arrays.setAll(indices[0], node -> node % mesh.columns());
        Arrays.setAll(indices[1], node -> Math.floorDiv(node, mesh.columns()));
        int[][] triangles = mesh.triangles();
        plan = CholeskyPlan.of(triangles, indices, fixed);
        tables = new ElementTables(mesh, triangles, plan);
        fieldTables = fieldMesh.equals(mesh) ? FieldTables.own(tables) : FieldTables.projected(tables, mesh, fieldMesh);
        fieldNodes = fieldMesh.nodeCount();
        influences = numbers.stream()
                .map(number -> influence(number.condition(), mesh, conditions))
                .toList();
    }

    private Influence influence(@Nullable Condition condition, Mesh mesh, List<Condition> conditions) {
        if (condition != null && condition.fixesHead()) {
            return ofHead(condition, mesh, conditions);
        }
        double[] unit = new double[load.length];
        if (condition == null) {
            new Recharge(1).addTo(unit, mesh);
        } else {
            mesh.along(condition.side()).addTo(1, unit);
        }
        // With no fixed head it leaves evenly through the boundary, as any net source does.
        gauge.addTo(-Arrays.stream(unit).sum(), unit);
        return new Influence(0, unit, new Stencil(new int[0], new double[0]), new int[0]);
    }

    private Influence ofHead(Condition condition, Mesh mesh, List<Condition> conditions) {
        int[] sidesAt = new int[load.length];
        conditions.stream()
                .filter(Condition::fixesHead)
                .flatMapToInt(side -> Arrays.stream(mesh.along(side.side()).nodes()))
                .forEach(node -> sidesAt[node]++);
        int[] nodes = mesh.along(condition.side()).nodes();
        double[] shares =
                Arrays.stream(nodes).mapToDouble(node -> 1.0 / sidesAt[node]).toArray();
        BitSet own = new BitSet();
        Arrays.stream(nodes).forEach(own::set);
        int[] chunks = IntStream.range(0, tables.nodes.length)
                .filter(chunk -> Arrays.stream(tables.nodes[chunk]).anyMatch(own::get))
                .toArray();
        return new Influence(condition.value(), new double[0], new Stencil(nodes, shares), chunks);
    }

    private void impose(Condition condition, Stencil side, boolean[] fixed) {
        if (!condition.fixesHead()) {
            side.addTo(condition.value(), load);
            return;
        }
        double head = condition.value() - datum;
        for (int node : side.nodes()) {
            // A corner between two fixed heads takes their mean.
            lift[node] = fixed[node] ? 0.5 * (lift[node] + head) : head;
            fixed[node] = true;
        }
    }

    private static Stencil boundaryMean(Mesh mesh) {
        List<Stencil> sides = Arrays.stream(Side.values()).map(mesh::along).toList();
        double perimeter = 2 * (mesh.east() - mesh.west()) + 2 * (mesh.north() - mesh.south());
        return new Stencil(
                sides.stream().flatMapToInt(side -> Arrays.stream(side.nodes())).toArray(),
                sides.stream()
                        .flatMapToDouble(side -> Arrays.stream(side.weights()))
                        .map(weight -> weight / perimeter)
                        .toArray());
    }
}
