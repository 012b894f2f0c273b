package io.infgmc.model.jet;

import static io.infgmc.model.jet.Pointwise.ADDED_FLUX;
import static io.infgmc.model.jet.Pointwise.EXP;
import static io.infgmc.model.jet.Pointwise.LIMITED_SLOPE;
import static io.infgmc.model.jet.Pointwise.NORMAL_FLUX;
import static io.infgmc.model.jet.Pointwise.PRODUCT;
import static io.infgmc.model.jet.Pointwise.QUOTIENT;
import static io.infgmc.model.jet.Pointwise.SCALAR_FLUX;
import static io.infgmc.model.jet.Pointwise.UPSTREAM_FLUX;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The finite-volume equations, written into a {@link StencilProgram}. With νt = 0.09 exp(m) k²/ε and S² = 2 Ux² + 2 Vy² +
 * (Uy + Vx)², the five rows of a cell are, per unit volume,
 *
 * <pre>
 * u·∇u + ∇p - div[(ν + νt)(∇u + ∇uᵀ)]                                 two rows
 * (u·∇k - div[(ν + νt / σk) ∇k] - νt S² + ε) / k
 * (u·∇ε - div[(ν + νt / σε) ∇ε] - C1 νt S² ε / k + C2 ε² / k) / ε
 * div u
 * </pre>
 *
 * Each direction adds to a row (mean of w d - jump of F) / size, over the control volume's two sides, with w the velocity,
 * d the jump of the transported quantity and F one of the fluxes of {@link Pointwise}.
 */
final class JetEquations {
    static final double C_MU = 0.09;
    private static final double SIGMA_K = 1.0;
    private static final double SIGMA_EPSILON = 1.3;
    private static final double C_1 = 1.44;
    private static final double C_2 = 1.92;
    /** Rounds the corner of |U| in the outlet's upwind flux. */
    private static final double OUTLET_CONDUCTANCE = 5e-4;

    private final StencilProgram program;
    private final JetGrid grid;
    private final double viscosity;
    private final Surroundings surroundings;
    private final Axis x;
    private final Axis y;

    /** A velocity component on its own faces, with its jumps across cells and across corners. */
    private record Component(Axis along, Axis across, Stencil value, Stencil cellJump, Stencil cornerJump) {}

    /** What carries and spreads k and ε: the velocity and νt on the faces. */
    private record Carrier(Stencil u, Stencil v, Stencil eddyX, Stencil eddyY) {}

    JetEquations(StencilProgram program, JetGrid grid, JetSettings settings) {
        this.program = program;
        this.grid = grid;
        viscosity = settings.viscosity();
        surroundings = new Surroundings(settings.ambientK());
        x = new Axis(true, grid.lines.x(), grid.lines.xEdges());
        y = new Axis(false, grid.lines.y(), grid.lines.yEdges());
    }

    /** The rows of each cell, from its five unknowns and the field. */
    List<Stencil> rows(List<Stencil> unknowns, Stencil field) {
        Stencil uFaces = program.store(x.previous(unknowns.get(JetGrid.U)).plus(atInlet(surroundings::inletU)));
        Stencil vFaces = program.store(y.previous(unknowns.get(JetGrid.V)));
        Component u = component(x, y, uFaces, y.withoutFirst(y.faceJump(uFaces)));
        Component v = component(y, x, vFaces, x.withoutLast(x.faceJump(vFaces)));
        Stencil shear = program.store(y.perGap(u.cornerJump).plus(x.perGap(v.cornerJump)));

        Stencil logK = unknowns.get(JetGrid.LOG_K);
        Stencil logEpsilon = unknowns.get(JetGrid.LOG_EPSILON);
        Stencil k = program.apply(EXP, logK);
        Stencil epsilon = program.apply(EXP, logEpsilon);
        Stencil rate = program.apply(QUOTIENT, epsilon, k);
        Stencil eddyPerK = program.apply(QUOTIENT, program.apply(EXP, field), rate);
        Stencil eddy = product(eddyPerK, k).times(C_MU);
        var carrier = new Carrier(uFaces, vFaces, x.faceValue(eddy), y.faceValue(eddy));

        Stencil atCells = eddy.plus((i, j) -> viscosity);
        Stencil atCorners = program.store(y.faceValue(carrier.eddyX).plus((i, j) -> viscosity));
        Stencil stress = product(atCorners, shear);
        Stencil pressure = unknowns.get(JetGrid.P);

        Stencil strain =
                squaredSlope(u).plus(squaredSlope(v)).times(2).plus(x.cellMean(y.cellMean(product(shear, shear))));
        Stencil production = product(eddyPerK, strain).times(C_MU);
        Stencil kFlow = transport(k, logK, carrier, SIGMA_K, surroundings::inletK, surroundings.ambientK());
        Stencil epsilonFlow = transport(
                epsilon, logEpsilon, carrier, SIGMA_EPSILON, surroundings::inletEpsilon, surroundings.ambientEpsilon());
        return List.of(
                x.next(normalMomentum(u, atCells, pressure).plus(shearMomentum(u, vFaces, atCorners, stress))),
                y.next(normalMomentum(v, atCells, pressure).plus(shearMomentum(v, uFaces, atCorners, stress))),
                program.apply(QUOTIENT, kFlow, k).minus(production).plus(rate),
                program.apply(QUOTIENT, epsilonFlow, epsilon)
                        .minus(production.times(C_1))
                        .plus(rate.times(C_2)),
                x.perSize(u.cellJump).plus(y.perSize(v.cellJump)));
    }

    private Component component(Axis along, Axis across, Stencil value, Stencil cornerJump) {
        return new Component(along, across, value, program.store(along.cellJump(value)), program.store(cornerJump));
    }

    private Stencil squaredSlope(Component c) {
        return c.along.perSize(c.along.perSize(product(c.cellJump, c.cellJump)));
    }

    /** The momentum that crosses cell centres. None crosses the open boundary, which is free of normal stress. */
    private Stencil normalMomentum(Component c, Stencil totalViscosity, Stencil pressure) {
        Axis axis = c.along;
        Stencil speed = program.store(axis.cellMean(c.value));
        Stencil conductance = program.store(axis.perSize(totalViscosity));
        Stencil flux =
                program.apply(NORMAL_FLUX, speed, conductance, c.cellJump).minus(pressure);
        if (axis.equals(x)) {
            Stencil slope = x.perSize(c.cellJump);
            Stencil upstream = x.previous(slope).plus(x.scale(slope, i -> i == 0 ? 1 : 0));
            flux = flux.minus(program.apply(UPSTREAM_FLUX, speed, conductance, x.timesSize(upstream)));
        }
        return axis.perGap(axis.faceMean(product(speed, c.cellJump)).minus(axis.faceJump(flux)));
    }

    /** The momentum that crosses corners. */
    private Stencil shearMomentum(Component c, Stencil otherVelocity, Stencil totalViscosity, Stencil stress) {
        Stencil speed = program.store(c.along.perGap(c.along.faceMean(c.along.timesSize(otherVelocity))));
        Stencil added = program.apply(ADDED_FLUX, speed, c.across.perGap(totalViscosity), c.cornerJump);
        return balance(c.across, speed, c.cornerJump, stress.plus(added));
    }

    /** Convection less diffusion of k or ε. */
    private Stencil transport(
            Stencil f, Stencil logF, Carrier carrier, double sigma, DoubleUnaryOperator inlet, double ambient) {
        Stencil jumpX = program.store(x.faceJump(f)
                .plus(atInlet(height -> -inlet.applyAsDouble(height)))
                .plus((i, j) -> i == grid.nx ? ambient : 0));
        Stencil conductanceX = program.store(x.withoutLast(conductance(x, carrier.eddyX, sigma))
                .plus((i, j) -> i == grid.nx ? OUTLET_CONDUCTANCE : 0));
        Stencil logJump =
                x.scale(x.previous(x.faceJump(logF)), i -> i >= 2 && i < grid.nx ? x.gap(i) / x.gap(i - 1) : 0);
        Stencil upstream = program.apply(LIMITED_SLOPE, x.previous(f), logJump);
        Stencil fluxX = program.apply(SCALAR_FLUX, carrier.u, conductanceX, jumpX)
                .minus(program.apply(UPSTREAM_FLUX, carrier.u, conductanceX, upstream));

        Stencil jumpY = program.store(y.withoutFirst(y.faceJump(f)).plus((i, j) -> j == grid.ny ? ambient : 0));
        Stencil fluxY = program.apply(SCALAR_FLUX, carrier.v, conductance(y, carrier.eddyY, sigma), jumpY);
        return balance(x, carrier.u, jumpX, fluxX).plus(balance(y, carrier.v, jumpY, fluxY));
    }

    private Stencil conductance(Axis axis, Stencil eddy, double sigma) {
        return axis.perGap(eddy.times(1 / sigma).plus((i, j) -> viscosity));
    }

    private Stencil balance(Axis axis, Stencil speed, Stencil jump, Stencil flux) {
        return axis.perSize(axis.cellMean(product(speed, jump)).minus(axis.cellJump(flux)));
    }

    private Stencil product(Stencil a, Stencil b) {
        return program.apply(PRODUCT, a, b);
    }

    private Lattice.Profile atInlet(DoubleUnaryOperator profile) {
        return (i, j) ->
                i == 0 && j < grid.ny ? profile.applyAsDouble(grid.lines.y()[j]) : 0;
    }
}
