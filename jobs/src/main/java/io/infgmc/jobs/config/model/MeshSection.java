package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.mesh.Foci;
import io.infgmc.jobs.mesh.Gmsh;
import io.infgmc.jobs.mesh.GmshWriter;
import io.infgmc.jobs.mesh.Mesher;
import io.infgmc.jobs.mesh.Meshing;
import io.infgmc.jobs.mesh.Outline;
import io.infgmc.jobs.mesh.UsedNodes;
import io.infgmc.space.Mesh;
import io.infgmc.space.MeshCheck;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The keys that give a model its mesh: a Gmsh file, or an outline and how to mesh it. */
final class MeshSection {
    static final String MESH = "model.mesh";
    static final String OUTLINE = "model.outline";
    private static final String SIZE = "model.size";
    private static final String WELL_SIZE = "model.size-at-wells";
    private static final String SENSOR_SIZE = "model.size-at-sensors";
    private static final String GROWTH = "model.growth";
    private static final String SNAP = "model.snap";
    private static final String THINNING = "model.thinning";

    static final List<String> KEYS = List.of(MESH, OUTLINE, SIZE, WELL_SIZE, SENSOR_SIZE, GROWTH, SNAP, THINNING);

    private static final String AUTO = "auto";
    private static final double MOST_THINNING = 0.25;

    private MeshSection() {}

    /** A sound mesh. The foci are asked for only if an outline must be meshed. */
    static Mesh forSolver(Values values, Supplier<Foci> foci) {
        if (values.has(MESH) && values.has(OUTLINE)) {
            throw values.error(OUTLINE, "and " + MESH + " are both given. Remove one.");
        }
        if (!values.has(MESH) && !values.has(OUTLINE)) {
            throw values.error(MESH, "is missing. Name a Gmsh file, or give " + OUTLINE + " and " + SIZE + ".");
        }
        String key = values.has(MESH) ? MESH : OUTLINE;
        InputFile file = values.has(MESH) ? values.file(MESH, InputFile.Limit.MESH) : meshed(values, foci);
        Mesh whole = Gmsh.read(file, values.transcript()::warn);
        UsedNodes used = new UsedNodes(whole);
        // A group that lies beside the cells must be refused, and not be dropped with its nodes.
        Mesh mesh = used.holdGroups() ? used.mesh() : whole;
        values.blame(key, () -> {
            MeshCheck.requireSound(mesh);
            return mesh;
        });
        warnOfDropped(values, file, whole, mesh);
        return mesh;
    }

    /** The mesh of a user's own model, sound or not, with as many vertices as the model has unknowns. */
    static Mesh forPictures(Values values, int dimension) {
        InputFile file = values.file(MESH, InputFile.Limit.MESH);
        Mesh whole = Gmsh.read(file, values.transcript()::warn);
        if (whole.vertexCount() == dimension) {
            return whole;
        }
        UsedNodes used = new UsedNodes(whole);
        if (used.count() != dimension) {
            throw values.error(
                    MESH,
                    "has " + whole.vertexCount() + " nodes"
                            + (used.count() < whole.vertexCount() ? ", " + used.count() + " of them in cells" : "")
                            + ", but the model has " + dimension + " unknowns. Name the mesh that has one node for"
                            + " each unknown, in the model's order.");
        }
        Mesh mesh = used.mesh();
        warnOfDropped(values, file, whole, mesh);
        return mesh;
    }

    private static void warnOfDropped(Values values, InputFile file, Mesh whole, Mesh kept) {
        int dropped = whole.vertexCount() - kept.vertexCount();
        if (dropped > 0) {
            values.transcript()
                    .warn(file.name() + ": dropped " + dropped + (dropped == 1 ? " node that is" : " nodes that are")
                            + " in no cell. The field has the other " + kept.vertexCount() + ", in the file's order.");
        }
    }

    /** A run stores the mesh that it began with, so no later change to the mesher can reach it. */
    private static InputFile meshed(Values values, Supplier<Foci> foci) {
        InputFile file = values.file(OUTLINE, InputFile.Limit.OUTLINE);
        Meshing meshing = meshing(values);
        Consumer<String> warnings = values.transcript()::warn;
        return values.derived(Mesher.STORED_NAME, () -> {
            Outline outline = Outline.read(file, warnings);
            Foci places = foci.get();
            return GmshWriter.bytes(values.blame(OUTLINE, () -> Mesher.mesh(outline, places, meshing, warnings)));
        });
    }

    private static Meshing meshing(Values values) {
        if (!values.has(SIZE)) {
            throw values.error(SIZE, "is missing. Give the length of the triangles' edges, in the outline's units.");
        }
        double growth = values.positive(GROWTH, Meshing.GROWTH);
        if (growth > 1) {
            throw values.invalid(GROWTH, "Give the growth of edges per unit of distance, above 0 and at most 1.");
        }
        double thinning = values.number(THINNING, Meshing.THINNING);
        if (thinning < 0 || thinning > MOST_THINNING) {
            throw values.invalid(THINNING, "Give a share of the edges' length, from 0 to " + MOST_THINNING + ".");
        }
        OptionalDouble snap = isAuto(values, SNAP) ? OptionalDouble.empty() : OptionalDouble.of(values.number(SNAP));
        if (snap.orElse(0) < 0) {
            throw values.invalid(SNAP, "Give a distance of 0 or more.");
        }
        return new Meshing(
                values.positive(SIZE), length(values, WELL_SIZE), length(values, SENSOR_SIZE), growth, snap, thinning);
    }

    private static OptionalDouble length(Values values, String key) {
        return isAuto(values, key) ? OptionalDouble.empty() : OptionalDouble.of(values.positive(key));
    }

    private static boolean isAuto(Values values, String key) {
        return values.text(key, AUTO).equalsIgnoreCase(AUTO);
    }
}
