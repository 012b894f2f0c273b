package io.infgmc.store;

import io.infgmc.problem.Observations;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How draws are cut up. A block is {@code blockDraws} consecutive draws of one chain. Each variable of a block is one Zarr
 * chunk, or several side by side. Chunks are in Fortran order, so that a few columns can be read alone.
 *
 * @param observations 0 where the model returns a log likelihood
 * @param directions the leading directions of the subspace whose coordinates are kept
 * @param extras absent where the sampled vector is the field
 */
public record DrawLayout(
        int chains,
        int blockDraws,
        int nodes,
        int observations,
        int directions,
        @Nullable Extras extras) implements Serializable {

    /** The most directions whose coordinates are kept. */
    public static final int DIRECTIONS = 6;

    /** Columns that share a checksum, and so are read together. */
    private static final int STRIP = 16;

    private static final int BLOCK_BYTES = 8 << 20;
    private static final int CHUNK_COLUMNS = 2048;
    private static final int[] BLOCK_SIZES = {2000, 1000, 500, 250, 100, 50, 20, 10, 5, 2, 1};
    private static final int SHORT_RUN = 50;

    public DrawLayout(int chains, int blockDraws, int nodes, int observations, int directions) {
        this(chains, blockDraws, nodes, observations, directions, null);
    }

    /** The layout for a planned run, with blocks of a few megabytes. */
    public static DrawLayout of(int chains, int draws, Problem problem, int rank) {
        Parameterization parameters = problem.parameterization();
        int observations = problem.observations().map(Observations::count).orElse(0);
        Extras extras = parameters.isPlain() ? null : Extras.of(parameters);
        return of(chains, draws, parameters.nodes(), observations, rank, extras);
    }

    /** The same for a run whose sampled vector is the field. */
    public static DrawLayout of(int chains, int draws, int nodes, int observations, int rank) {
        return of(chains, draws, nodes, observations, rank, null);
    }

    private static DrawLayout of(
            int chains, int draws, int nodes, int observations, int rank, @Nullable Extras extras) {
        long drawBytes = Double.BYTES * new DrawLayout(chains, 1, nodes, observations, 0, extras).posteriorValues();
        int blockDraws = Arrays.stream(BLOCK_SIZES)
                .filter(size -> size <= Math.max(draws, SHORT_RUN) && size * drawBytes <= BLOCK_BYTES)
                .findFirst()
                .orElse(1);
        return new DrawLayout(chains, blockDraws, nodes, observations, Math.min(rank, DIRECTIONS), extras);
    }

    /** How many values a draw has, apart from its few statistics and coordinates in the subspace. */
    public long posteriorValues() {
        return Stream.of(Variable.FIELD, Variable.PREDICTED, Variable.GAUSSIAN, Variable.LATENT, Variable.UNKNOWNS)
                .mapToLong(this::width)
                .sum();
    }

    /** The keys of the unknown numbers, in the order of their columns. */
    public List<String> unknowns() {
        return extras == null ? List.of() : extras.unknowns();
    }

    /** The Zarr array that holds a column. */
    String path(Variable variable, int column) {
        return variable == Variable.UNKNOWNS
                ? variable.path() + "/" + ArrayNames.of(unknowns().get(column), column)
                : variable.path();
    }

    /** The variables that have values. */
    public List<Variable> variables() {
        return Arrays.stream(Variable.values())
                .filter(variable -> width(variable) > 0)
                .toList();
    }

    /** The values of a variable in one draw. */
    public int width(Variable variable) {
        return switch (variable) {
            case FIELD -> nodes;
            case PREDICTED -> observations;
            case SUBSPACE -> directions;
            case GAUSSIAN -> extras != null && extras.gaussian() ? nodes : 0;
            case LATENT -> extras == null ? 0 : extras.latent();
            case UNKNOWNS -> unknowns().size();
            default -> 1;
        };
    }

    /** The blocks that hold this many draws of a chain. */
    public int blocks(int draws) {
        return ceilDiv(draws, blockDraws);
    }

    /** How many of a chain's first draws lie in a block. */
    public int drawsIn(int block, int draws) {
        return Math.min(blockDraws, draws - block * blockDraws);
    }

    /** The bytes on disk of this many draws for each chain. */
    public long bytes(int draws) {
        long drawBytes = variables().stream()
                .mapToLong(v -> (long) v.type().bytes() * chunkColumns(v) * ceilDiv(width(v), chunkColumns(v)))
                .sum();
        return drawBytes * chains * blocks(draws) * blockDraws;
    }

    /** A whole number of strips, unless one chunk holds all columns. */
    int chunkColumns(Variable variable) {
        if (variable == Variable.UNKNOWNS) {
            return 1;
        }
        int chunks = ceilDiv(width(variable), CHUNK_COLUMNS);
        return chunks <= 1 ? width(variable) : STRIP * ceilDiv(width(variable), chunks * STRIP);
    }

    /** A strip never spans two arrays. */
    static int stripColumns(Variable variable) {
        return variable == Variable.UNKNOWNS ? 1 : STRIP;
    }

    /** The place of a column's checksum in a seal. */
    int strip(Variable variable, int column) {
        int earlier = 0;
        for (Variable other : Variable.values()) {
            earlier += other.compareTo(variable) < 0 ? ceilDiv(width(other), stripColumns(other)) : 0;
        }
        return earlier + column / stripColumns(variable);
    }

    int strips() {
        return variables().stream()
                .mapToInt(variable -> ceilDiv(width(variable), stripColumns(variable)))
                .sum();
    }

    static int ceilDiv(int dividend, int divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}
