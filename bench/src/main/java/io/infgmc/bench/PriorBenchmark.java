package io.infgmc.bench;

import io.infgmc.prior.Covariance;
import io.infgmc.prior.Priors;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The exponential prior on the unit square, beside the same product through JTransforms. */
@State(Scope.Thread)
public class PriorBenchmark {
    /** Nodes along each side. */
    @Param({"81", "161", "321", "641"})
    public int side;

    @Param("0.125")
    public double length;

    /** A stretched grid takes the dense path, and has no product through JTransforms. */
    @Param("false")
    public boolean stretched;

    private final SplittableRandom random = new SplittableRandom(1);
    private Covariance covariance;
    private LibraryConvolution library;
    private double[] vector;
    private double[] result;

    public PriorBenchmark() {}

    @Setup
    public void open() {
        double[] lines = IntStream.range(0, side)
                .mapToDouble(i -> Math.pow(i / (side - 1.0), stretched ? 2 : 1))
                .toArray();
        covariance = Priors.exponential(Points.of(Grid.ofPoints(lines, lines)), 0, 1, length)
                .open();
        library = new LibraryConvolution(side, length);
        vector = random.doubles((long) side * side, -1, 1).toArray();
        result = new double[vector.length];
        double[] ours = apply().clone();
        double[] theirs = applyWithLibrary();
        if (!stretched && !IntStream.range(0, ours.length).allMatch(i -> Math.abs(ours[i] - theirs[i]) < 1e-10)) {
            throw new IllegalStateException("The two products differ.");
        }
    }

    @Benchmark
    public double[] apply() {
        covariance.apply(vector, result);
        return result;
    }

    @Benchmark
    public double[] applyWithLibrary() {
        library.apply(vector, result);
        return result;
    }

    @Benchmark
    public double[] draw() {
        covariance.draw(random, result);
        return result;
    }
}
