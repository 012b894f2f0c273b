package io.infgmc.model.jet;

import java.util.function.IntToDoubleFunction;

/** Means and differences along one axis, between its cells 0..n-1 and faces 0..n. Beyond its ends a quantity is zero. */
final class Axis {
    private final boolean isX;
    private final double[] centres;
    private final double[] edges;
    private final int count;

    Axis(boolean isX, double[] centres, double[] edges) {
        this.isX = isX;
        this.centres = centres;
        this.edges = edges;
        count = centres.length;
    }

    double size(int cell) {
        return edges[cell + 1] - edges[cell];
    }

    /** The distance between the centres on either side of a face, or from a centre to the boundary. */
    double gap(int face) {
        return (face == count ? edges[count] : centres[face]) - (face == 0 ? edges[0] : centres[face - 1]);
    }

    Stencil next(Stencil f) {
        return isX ? f.at(1, 0) : f.at(0, 1);
    }

    Stencil previous(Stencil f) {
        return isX ? f.at(-1, 0) : f.at(0, -1);
    }

    /** Multiplies by a function of the position along this axis. */
    Stencil scale(Stencil f, IntToDoubleFunction factor) {
        return f.times((i, j) -> factor.applyAsDouble(isX ? i : j));
    }

    /** Zeroes position n, which has a face but no cell. */
    Stencil withoutLast(Stencil f) {
        return scale(f, n -> n < count ? 1 : 0);
    }

    Stencil withoutFirst(Stencil f) {
        return scale(f, n -> n > 0 ? 1 : 0);
    }

    Stencil timesSize(Stencil f) {
        return scale(f, n -> n < count ? size(n) : 0);
    }

    Stencil perSize(Stencil f) {
        return scale(f, n -> n < count ? 1 / size(n) : 0);
    }

    Stencil perGap(Stencil f) {
        return scale(f, n -> 1 / gap(n));
    }

    Stencil cellMean(Stencil onFaces) {
        return withoutLast(onFaces.plus(next(onFaces))).times(0.5);
    }

    Stencil cellJump(Stencil onFaces) {
        return withoutLast(next(onFaces).minus(onFaces));
    }

    Stencil faceMean(Stencil onCells) {
        Stencil f = withoutLast(onCells);
        return f.plus(previous(f)).times(0.5);
    }

    /** As {@link #faceMean}, but a boundary face takes its cell's value. */
    Stencil faceValue(Stencil onCells) {
        return scale(faceMean(onCells), n -> n == 0 || n == count ? 2 : 1);
    }

    Stencil faceJump(Stencil onCells) {
        Stencil f = withoutLast(onCells);
        return f.minus(previous(f));
    }
}
