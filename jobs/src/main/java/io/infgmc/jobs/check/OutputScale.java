package io.infgmc.jobs.check;

import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Measures outputs in units of their noise, so that quantities of any size count alike. */
record OutputScale(double[] sds) {
    static OutputScale of(Problem problem) {
        // A log likelihood and a noise level are pure numbers.
        double[] sds = new double[problem.model().outputs()];
        Arrays.fill(sds, 1);
        problem.observations().ifPresent(data -> {
            // A forecast without an sd is measured like the least precise of the fitted rows.
            double widest = IntStream.of(data.rows(Role.FIT))
                    .mapToDouble(data::sd)
                    .max()
                    .orElseThrow();
            IntStream.range(0, data.count()).forEach(i -> sds[i] = Double.isNaN(data.sd(i)) ? widest : data.sd(i));
        });
        return new OutputScale(sds);
    }

    /** Weights w for which w · v is about as large as the norm of v. None is near zero, so every output is tested. */
    double[] weights(RandomGenerator random) {
        return Arrays.stream(sds)
                .map(sd -> (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1.5) / sd)
                .toArray();
    }

    double norm(double[] outputs) {
        double sum = 0;
        for (int i = 0; i < sds.length; i++) {
            sum += (outputs[i] / sds[i]) * (outputs[i] / sds[i]);
        }
        return Math.sqrt(sum);
    }

    double relativeDistance(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return ratio(norm(difference), Math.max(norm(a), norm(b)));
    }

    /** The error of a weighted sum of outputs, against the size of its terms. */
    double relativeError(double claimedSum, double sum, double[] outputs) {
        return ratio(Math.abs(claimedSum - sum), Math.max(norm(outputs), Math.abs(claimedSum)));
    }

    private static double ratio(double error, double size) {
        return error == 0 ? 0 : error / size;
    }
}
