package io.infgmc.lift;

import io.infgmc.linalg.Dense;
import java.util.ArrayList;
import java.util.List;

/** Broyden's first method, for an error whose Jacobian is near -I. Its updates follow from its steps alone. */
final class Broyden {
    private final List<double[]> steps = new ArrayList<>();

    /** The step to take from a point with this error, which the last step must have led to. */
    double[] next(double[] error) {
        double[] step = error.clone();
        for (int k = 0; k < steps.size(); k++) {
            double[] earlier = steps.get(k);
            double overlap = Dense.dot(earlier, step) / Dense.dot(earlier, earlier);
            if (k + 1 < steps.size()) {
                Dense.addScaled(overlap, steps.get(k + 1), step);
            } else {
                step = Motion.times(1 / (1 - overlap), step);
            }
        }
        steps.add(step);
        return step;
    }
}
