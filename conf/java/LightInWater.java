package example;

import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * The share of the light at the surface that reaches evenly spaced depths: exp(-∫ exp(u) dz), by the law of Beer and
 * Lambert. The field u is the logarithm of each layer's attenuation per metre.
 */
public final class LightInWater implements ForwardModel {
    private static final long serialVersionUID = 1;

    private final int sensors;
    private final int layersPerSensor;
    private final double thickness;

    /** Gets the block {@code model.parameters}. */
    public LightInWater(Map<String, String> parameters) {
        sensors = Integer.parseInt(required(parameters, "sensors"));
        layersPerSensor = Integer.parseInt(required(parameters, "layers-per-sensor"));
        thickness = Double.parseDouble(required(parameters, "depth")) / (sensors * layersPerSensor);
    }

    private static String required(Map<String, String> parameters, String name) {
        if (!parameters.containsKey(name)) {
            throw new IllegalArgumentException("the parameter " + name + " is missing");
        }
        return parameters.get(name);
    }

    @Override
    public int dimension() {
        return sensors * layersPerSensor;
    }

    @Override
    public int outputs() {
        return sensors;
    }

    @Override
    public boolean hasAdjoint() {
        return true;
    }

    /** The middle of each layer. With these the prior needs no file of points. */
    @Override
    public Optional<Points> nodes() {
        double[] depths = new double[dimension()];
        Arrays.setAll(depths, layer -> (layer + 0.5) * thickness);
        return Optional.of(Points.of(depths));
    }

    /** Each thread calls this once. A larger model would make its workspace here. */
    @Override
    public Solver open() {
        return this::evaluate;
    }

    private Evaluation evaluate(double[] field) {
        double[] opacity = Arrays.stream(field).map(u -> thickness * Math.exp(u)).toArray();
        double[] light = new double[sensors];
        double total = 0;
        for (int layer = 0; layer < opacity.length; layer++) {
            total += opacity[layer];
            light[layer / layersPerSensor] = Math.exp(-total);
        }
        return new Evaluation() {
            @Override
            public double[] predicted() {
                return light.clone();
            }

            /** A layer dims every sensor below it: ∂light[i]/∂u[layer] = -light[i] opacity[layer]. */
            @Override
            public void adjoint(double[][] weights, double[][] results) {
                for (int k = 0; k < weights.length; k++) {
                    double below = 0;
                    for (int sensor = sensors - 1; sensor >= 0; sensor--) {
                        below += weights[k][sensor] * light[sensor];
                        for (int layer = sensor * layersPerSensor; layer < (sensor + 1) * layersPerSensor; layer++) {
                            results[k][layer] = -below * opacity[layer];
                        }
                    }
                }
            }
        };
    }
}
