package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import io.infgmc.tracking.TravelModel;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * The rows of a forecast that are travel times.
 *
 * @param starts by row
 * @param rows the number of all rows
 */
record Journeys(SortedMap<Integer, TravelModel.Start> starts, int rows) {
    /** The model of all the rows, of which the site has taken the others. */
    ForecastModel forecast(Values values, Survey.Site site) {
        if (starts.isEmpty()) {
            return ForecastModel.of(values.blame(Models.TYPE, site::build));
        }
        double pores = Pores.of(values, site.axes());
        TravelModel travel =
                new TravelModel(values.blame(Models.TYPE, site::flowSite), pores, List.copyOf(starts.values()));
        int[] ofTravel = IntStream.concat(
                        starts.keySet().stream().mapToInt(row -> row), IntStream.range(rows, rows + starts.size()))
                .toArray();
        int[] ofOthers =
                IntStream.range(0, rows).filter(row -> !starts.containsKey(row)).toArray();
        Joined joined = ofOthers.length == 0
                ? new Joined(site.nodes(), List.of(travel), List.of(ofTravel))
                : new Joined(
                        site.nodes(),
                        List.of(travel, values.blame(Models.TYPE, site::build)),
                        List.of(ofTravel, ofOthers));
        return new ForecastModel(BoundModel.unnamed(joined), List.copyOf(starts.keySet()), travel.destinations());
    }

    /**
     * Models of one input as a single one.
     *
     * @param places for each part, where its outputs go
     */
    private record Joined(Points fieldNodes, List<ForwardModel> parts, List<int[]> places) implements ForwardModel {
        @Override
        public int dimension() {
            return parts.get(0).dimension();
        }

        @Override
        public List<Unknown> unknowns() {
            return parts.get(0).unknowns();
        }

        @Override
        public int outputs() {
            return parts.stream().mapToInt(ForwardModel::outputs).sum();
        }

        @Override
        public Optional<Points> nodes() {
            return Optional.of(fieldNodes);
        }

        @Override
        public long solverBytes() {
            return parts.stream().mapToLong(ForwardModel::solverBytes).sum();
        }

        @Override
        public Solver open() {
            Solver[] solvers = parts.stream().map(ForwardModel::open).toArray(Solver[]::new);
            return new Solver() {
                @Override
                public Evaluation evaluate(double[] input) {
                    double[] all = new double[outputs()];
                    for (int part = 0; part < solvers.length; part++) {
                        double[] own = solvers[part].evaluate(input).predicted();
                        for (int output = 0; output < own.length; output++) {
                            all[places.get(part)[output]] = own[output];
                        }
                    }
                    return () -> all;
                }

                @Override
                public void close() {
                    Arrays.stream(solvers).forEach(Solver::close);
                }
            };
        }
    }
}
