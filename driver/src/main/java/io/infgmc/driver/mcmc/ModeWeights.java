package io.infgmc.driver.mcmc;

import io.infgmc.driver.session.Hessians;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.subspace.Curvatures;
import io.infgmc.driver.summary.Landmark;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Geometry;
import io.infgmc.optimize.Basin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Weighs the modes in which some fields lie against each other. */
final class ModeWeights {
    private final Session session;
    private final List<double[]> fields;
    private final double[] anchor;
    private final List<Basin> basins;
    private final int heaviest;
    private @Nullable Curvature atHeaviest;

    ModeWeights(Session session, List<double[]> fields, double[] anchor) {
        this.session = session;
        this.fields = fields;
        this.anchor = anchor;
        this.basins = withCurvatures("weigh modes", fields, Basin::at);
        this.heaviest = indices()
                .filter(k -> !Double.isNaN(basins.get(k).logMass()))
                .boxed()
                .max(Comparator.comparingDouble(k -> basins.get(k).logMass()))
                .orElse(0);
    }

    /** Whether a field's mode holds too little mass to matter. */
    boolean isNegligible(int field) {
        Basin basin = basins.get(field);
        Basin best = basins.get(heaviest);
        return basin.isNegligibleBeside(best, 0) && basin.isNegligibleBeside(best, squaredDistance(field, heaviest));
    }

    /**
     * Up to so many of the fields that matter. Each is the furthest from those before it, so every mode gets one first.
     */
    List<Integer> spreadOut(int count) {
        List<Integer> left =
                new ArrayList<>(indices().filter(k -> !isNegligible(k)).boxed().toList());
        if (left.size() <= count) {
            return left;
        }
        List<Integer> chosen = new ArrayList<>();
        double[] nearest = indices().mapToDouble(k -> Double.POSITIVE_INFINITY).toArray();
        Integer next = heaviest;
        while (chosen.size() < count) {
            chosen.add(next);
            left.remove(next);
            for (int k : left) {
                nearest[k] = Math.min(nearest[k], squaredDistance(k, next));
            }
            next = Collections.max(left, Comparator.comparingDouble(k -> nearest[k]));
        }
        return chosen;
    }

    Landmark landmark(int field) {
        return new Landmark(fields.get(field), basins.get(field).logMass());
    }

    /** For fields that share a mode; NaN if none has a Hessian. */
    double meanLogMass() {
        return basins.stream()
                .mapToDouble(Basin::logMass)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    long solves() {
        return basins.stream().mapToLong(Basin::solves).sum() + (atHeaviest == null ? 0 : atHeaviest.solves());
    }

    /** Those of the solves that had to follow one another. */
    long path() {
        Hessians hessians = session.hessians();
        return hessians.serialSolves(
                        basins.stream().mapToLong(Basin::solves).max().orElseThrow(), 1)
                + (atHeaviest == null ? 0 : hessians.serialSolves(atHeaviest.solves(), 1));
    }

    private double squaredDistance(int first, int second) {
        return metric().squaredDistance(fields.get(first), fields.get(second));
    }

    /** Only this one Hessian comes to the driver, and only if it is needed. */
    private Geometry metric() {
        if (atHeaviest == null) {
            atHeaviest = withCurvatures(
                            "measure the main mode",
                            List.of(fields.get(heaviest)),
                            (target, field, curvature) -> curvature)
                    .get(0);
        }
        return atHeaviest.geometry();
    }

    private <R> List<R> withCurvatures(String name, List<double[]> at, Curvatures.Use<double[], R> use) {
        return new Curvatures(session.cluster(), session.problem())
                .collect(name, at, (target, field) -> field, session.hessians().local(), anchor, use);
    }

    private IntStream indices() {
        return IntStream.range(0, fields.size());
    }
}
