package io.infgmc.driver.folder;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Enough of a problem's data and prior to notice that a resume was given others. The model is checked by solving.
 *
 * @param dataSha256 of the observed values, their sds and roles, the prior mean, and any unknown numbers with their priors
 * @param priorVariance of one fixed weighted sum of the nodes
 */
public record Fingerprint(
        int dimension, int observations, String dataSha256, double priorVariance, boolean adjoint, boolean tangent) {
    /** Another machine may round otherwise. */
    private static final double TOLERANCE = 1e-8;

    static Fingerprint of(Problem problem) {
        int count = problem.observations().map(Observations::count).orElse(0);
        byte[] unknowns = unknowns(problem);
        byte[] roles = problem.observations().map(Fingerprint::roles).orElse(new byte[0]);
        ByteBuffer data =
                ByteBuffer.allocate(unknowns.length + roles.length + Double.BYTES * (2 * count + problem.dimension()));
        data.put(unknowns).put(roles);
        problem.observations().ifPresent(observations -> {
            for (int i = 0; i < count; i++) {
                data.putDouble(observations.value(i)).putDouble(observations.sd(i));
            }
        });
        data.asDoubleBuffer().put(problem.prior().mean());
        double[] weights = new double[problem.dimension()];
        Arrays.setAll(weights, node -> 1 + node % 7);
        double[] image = new double[weights.length];
        problem.prior().open().apply(weights, image);
        return new Fingerprint(
                problem.dimension(),
                count,
                Sha256.of(data.array()),
                Dense.dot(weights, image),
                problem.model().hasAdjoint(),
                problem.model().hasTangent());
    }

    /** Empty if all rows are fitted. */
    private static byte[] roles(Observations data) {
        return data.fittedCount() == data.count()
                ? new byte[0]
                : data.roles().stream()
                        .map(Role::label)
                        .collect(Collectors.joining(","))
                        .getBytes(StandardCharsets.UTF_8);
    }

    /** Empty if there are none. The numbers go by their bits, since releases of Java print them differently. */
    private static byte[] unknowns(Problem problem) {
        return problem.parameterization().unknowns().stream()
                .map(unknown -> String.join(
                        "\0",
                        unknown.key(),
                        unknown.prior().family().label(),
                        Double.toHexString(unknown.prior().first()),
                        Double.toHexString(unknown.prior().second())))
                .collect(Collectors.joining("\0"))
                .getBytes(StandardCharsets.UTF_8);
    }

    public boolean matches(Problem problem) {
        Fingerprint given = of(problem);
        return given.dataSha256.equals(dataSha256)
                && Math.abs(given.priorVariance - priorVariance) <= TOLERANCE * priorVariance;
    }

    /** Refuses to resume with a problem other than this one. */
    public void requireSame(Problem problem) {
        if (problem.model().hasAdjoint() != adjoint || problem.model().hasTangent() != tangent) {
            throw new BadInputException(
                    "The model offers other derivatives than when this run began, which would change"
                            + " its kernel. Resume with the model as it was, or start a new run.");
        }
        if (!matches(problem)) {
            throw new BadInputException("The data or the prior differ from those that this run began with. Resume with"
                    + " the same problem, or start a new run.");
        }
    }
}
