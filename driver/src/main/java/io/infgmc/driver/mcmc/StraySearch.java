package io.infgmc.driver.mcmc;

import io.infgmc.driver.session.Session;
import io.infgmc.driver.spark.Shared;
import io.infgmc.geometry.Geometry;
import io.infgmc.linalg.Dense;
import io.infgmc.optimize.Basin;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the chains that warm-up has left where the posterior has next to no mass. */
record StraySearch(Session session, ChainStates states, McmcState state) {
    /**
     * The chains in modes of negligible mass.
     *
     * @param solves what it cost to know
     * @param path those of them that had to follow one another
     */
    record Strays(Set<Integer> chains, long solves, long path) {
        static final Strays NONE = new Strays(Set.of(), 0, 0);
    }

    /** Only chains whose energy is far above the lowest are weighed, so a healthy run pays nothing. */
    Strays strays() {
        Geometry subspace = state.subspace();
        double[] energies = energies(subspace);
        int lowest = chains().min(Comparator.comparingDouble(k -> energies[k])).orElseThrow();
        double limit = energies[lowest] + Basin.LEAST_GAP + 2 * Basin.chance(subspace.rank());
        List<Integer> weighed = Stream.concat(Stream.of(lowest), chains().filter(k -> energies[k] > limit))
                .toList();
        if (weighed.size() == 1) {
            return Strays.NONE;
        }
        ModeWeights weights = new ModeWeights(
                session,
                states.fields(weighed.stream().map(state.chains::get).toList()),
                state.tuning().anchor());
        Set<Integer> strays = IntStream.range(1, weighed.size())
                .filter(weights::isNegligible)
                .mapToObj(weighed::get)
                .collect(Collectors.toSet());
        return new Strays(strays, weights.solves(), weights.path());
    }

    private double[] energies(Geometry subspace) {
        double[] mean = session.problem().prior().mean();
        try (Shared<Geometry> shared = session.cluster().share(subspace)) {
            List<Double> energies = states.ask("look for strays", state.chains, at -> {
                double[] coordinates = shared.value().coordinates(at.field(), mean);
                return at.misfit() + 0.5 * Dense.dot(coordinates, coordinates);
            });
            return energies.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    private Stream<Integer> chains() {
        return IntStream.range(0, state.chains.size()).boxed();
    }
}
