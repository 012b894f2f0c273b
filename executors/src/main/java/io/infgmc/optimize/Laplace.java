package io.infgmc.optimize;

import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.CurvatureSource;
import io.infgmc.geometry.Directions;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The MAP point, and the Gaussian about it with covariance K.
 *
 * @param sd the square root of K's diagonal
 * @param objective the misfit plus the prior's ½ uᵀC⁻¹u
 * @param decrement by how much one more Newton step promises to lower the objective
 * @param logEvidence log p(y) under this approximation
 */
public record Laplace(
        State map,
        double[] sd,
        Geometry geometry,
        double objective,
        double decrement,
        double logEvidence,
        int iterations,
        long solves) {

    /** A search that stalls this close to the minimum, in log density, has met the model's rounding error. */
    private static final double CLOSE_ENOUGH = 1e-3;

    /** Steps along a few directions go on until they promise less than this. */
    private static final double ROUGH_TOLERANCE = 0.05;

    /** Where a step takes hundreds of solves. The point is then some hundredths of a posterior sd from the mode. */
    private static final double COSTLY_TOLERANCE = CLOSE_ENOUGH / 2;

    /** Descends from the prior mean, on this thread, and tells the observer of each step. */
    public static Laplace of(Problem problem, LocalGeometry local, ObjIntConsumer<Iterate> observer) {
        return of(problem, local, local.directions(), observer);
    }

    /** The same, but most of the way with differences along other directions, which are fewer. */
    public static Laplace of(Problem problem, LocalGeometry local, Directions first, ObjIntConsumer<Iterate> observer) {
        try (Target target = Target.open(problem)) {
            Iterate iterate = Iterate.at(problem.prior().mean(), 0);
            target.anchor(iterate.origin());
            target.solve(iterate.origin());
            int iterations = 0;
            if (!first.equals(local.directions())) {
                GaussNewton rough = new GaussNewton(target, ROUGH_TOLERANCE);
                while (!iterate.finished() && iterations < GaussNewton.MAP_ITERATIONS / 2) {
                    iterate = rough.step(iterate, local.withDirections(first).curvature(target, iterate.field()));
                    observer.accept(iterate, ++iterations);
                }
                iterate = iterate.reopened();
            }
            CurvatureSource source = local.source(problem);
            GaussNewton search =
                    new GaussNewton(target, first.areNodes() ? GaussNewton.MAP_TOLERANCE : COSTLY_TOLERANCE);
            Curvature curvature = source.at(target, iterate.field());
            while (!iterate.finished() && iterations < GaussNewton.MAP_ITERATIONS) {
                iterate = search.step(iterate, curvature);
                observer.accept(iterate, ++iterations);
                curvature = iterate.finished() ? curvature : source.at(target, iterate.field());
            }
            if (curvature.isEmpty()) {
                throw new NumericalFailure("Its derivatives cannot be found after " + iterations + " steps.");
            }
            return at(target, iterate, curvature.geometry(), iterations);
        } catch (NumericalFailure e) {
            throw new RunStoppedException(
                    "The model fails on the way from the prior mean to the MAP point: " + e.getMessage()
                            + " Choose a prior mean at which it has an answer, and try `infgmc check`.",
                    e);
        }
    }

    private static Laplace at(Target target, Iterate optimum, Geometry geometry, int iterations) {
        double[] variances = target.problem().prior().variances().clone();
        double logEvidence = target.problem().logNormalizer() - optimum.objective();
        for (int k = 0; k < geometry.rank(); k++) {
            double[] direction = geometry.basis()[k];
            for (int i = 0; i < variances.length; i++) {
                variances[i] += (geometry.variance(k) - 1) * direction[i] * direction[i];
            }
            logEvidence += 0.5 * Math.log(geometry.variance(k));
        }
        // Where the data fix a node, the difference above may round to just below zero.
        double[] sd =
                Arrays.stream(variances).map(v -> Math.sqrt(Math.max(0, v))).toArray();
        State map = target.solve(optimum.field()).state();
        return new Laplace(
                map, sd, geometry, optimum.objective(), optimum.decrement(), logEvidence, iterations, target.solves());
    }

    public boolean converged() {
        return decrement < CLOSE_ENOUGH;
    }
}
