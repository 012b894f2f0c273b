package io.infgmc.tracking;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Mesh;
import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.List;

/**
 * The steady flow -div(exp(u) grad h) = recharge + pumps, for a field u that is linear between a sound mesh's vertices. If
 * every border has a flux, any net inflow leaves evenly through them.
 *
 * @param recharge if it varies, at each vertex
 * @param unknowns the numbers that follow the field in the input
 */
public record FlowSite(Mesh mesh, List<Border> borders, Amount recharge, List<Pump> pumps, List<Unknown> unknowns)
        implements Serializable {
    /** Past these numbers of cells, the factor and the tables take several GB. */
    private static final int MOST_TRIANGLES = 3_000_000;

    private static final int MOST_TETRAHEDRA = 750_000;

    public FlowSite {
        requireWithinLimit(mesh.axes(), mesh.cellCount());
        borders = List.copyOf(borders);
        pumps = List.copyOf(pumps);
        unknowns = List.copyOf(unknowns);
    }

    public static void requireWithinLimit(int axes, long cells) {
        int most = axes == 2 ? MOST_TRIANGLES : MOST_TETRAHEDRA;
        if (cells > most) {
            throw new BadInputException("Travel times would need more than " + most
                    + (axes == 2 ? " triangles" : " tetrahedra")
                    + ", the limit, with those that are added around wells. Use a coarser mesh, or fewer wells.");
        }
    }

    boolean isClosed() {
        return borders.stream().allMatch(border -> border.kind() == Border.Kind.FLUX);
    }
}
