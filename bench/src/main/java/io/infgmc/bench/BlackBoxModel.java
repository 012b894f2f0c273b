package io.infgmc.bench;

import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import io.infgmc.model.elliptic.Boundary;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.space.Points;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The paper's elliptic model with its derivatives hidden. Its one parameter is {@code cells}. */
public final class BlackBoxModel extends ForwardingModel {
    private static final long serialVersionUID = 1;

    public BlackBoxModel(Map<String, String> parameters) {
        this(EllipticModel.of(
                Integer.parseInt(parameters.getOrDefault("cells", "40")),
                Boundary.NO_FLOW,
                Points.of(
                        IntStream.range(0, 25)
                                .mapToDouble(k -> 0.2 + 0.1 * (k % 5))
                                .toArray(),
                        IntStream.range(0, 25)
                                .mapToDouble(k -> 0.2 + 0.1 * Math.floorDiv(k, 5))
                                .toArray())));
    }

    private BlackBoxModel(ForwardModel model) {
        super(model);
    }

    @Override
    protected ForwardModel around(ForwardModel other) {
        return new BlackBoxModel(other);
    }

    @Override
    protected Evaluation evaluate(Solver solver, double[] field) {
        double[] predicted = solver.evaluate(field).predicted();
        return () -> predicted;
    }

    @Override
    public boolean hasAdjoint() {
        return false;
    }

    @Override
    public boolean hasTangent() {
        return false;
    }

    @Override
    public Optional<ForwardModel> coarse() {
        return Optional.empty();
    }
}
