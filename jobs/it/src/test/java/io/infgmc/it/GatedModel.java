package io.infgmc.it;

import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.model.elliptic.Boundary;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.space.Points;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A small elliptic model whose every forward solve passes a {@link Gate}. */
public final class GatedModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    private final ForwardModel model;
    private final String gate;

    public GatedModel(Map<String, String> parameters) {
        gate = parameters.get("gate");
        model = EllipticModel.builder()
                .cells(3, 3)
                .boundary(Boundary.ZERO)
                .paperSource()
                .headSensor(0.3, 0.3)
                .headSensor(0.7, 0.3)
                .headSensor(0.3, 0.7)
                .build();
    }

    @Override
    public int dimension() {
        return model.dimension();
    }

    @Override
    public int outputs() {
        return model.outputs();
    }

    @Override
    public boolean hasAdjoint() {
        return true;
    }

    @Override
    public boolean hasTangent() {
        return true;
    }

    @Override
    public Optional<Points> nodes() {
        return model.nodes();
    }

    @Override
    public Solver open() {
        Solver solver = model.open();
        return field -> {
            new Gate(Path.of(gate)).pass();
            return solver.evaluate(field);
        };
    }
}
