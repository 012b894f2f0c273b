package io.infgmc.model.diffusion;

import io.infgmc.fem.LinkMatrix;
import io.infgmc.fem.Links;
import io.infgmc.fem.Nodes;
import io.infgmc.fem.Stencil;
import io.infgmc.model.diffusion.Pass.Part;
import io.infgmc.model.diffusion.UnknownNumber.Role;
import io.infgmc.space.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the unknown numbers add to the equations, for each unit of their {@link Coefficients}. Threads may share it. */
final class Influences {
    final List<UnknownNumber> numbers;

    /** The storage's index among the numbers; -1 if it is known. */
    final int storage;

    /** Of the rivers whose conductance is unknown. */
    final List<Leak> leaks = new ArrayList<>();

    private final List<Condition> conditions;
    private final Boundaries boundaries;
    private final Nodes nodes;
    private final Links links;
    private final int[] factors;

    /** Each number's inflow at the nodes, where the head is at the level. */
    private final Stencil[] inflows;

    Influences(Aquifer aquifer, Nodes nodes, Boundaries boundaries) {
        numbers = List.of(aquifer.numbers());
        conditions = List.of(aquifer.conditions());
        this.boundaries = boundaries;
        this.nodes = nodes;
        links = boundaries.leakage.links();
        storage = indexOf(Role.STORAGE, -1);
        factors = numbers.stream()
                .mapToInt(number -> number.role() == Role.STAGE ? indexOf(Role.CONDUCTANCE, number.condition()) : -1)
                .toArray();
        inflows = new Stencil[numbers.size()];
        for (int k = 0; k < inflows.length; k++) {
            inflows[k] = Stencil.of(inflow(k));
            if (numbers.get(k).role() == Role.CONDUCTANCE) {
                LinkMatrix matrix = LinkMatrix.zero(links);
                boundaries.addLeakage(conditionOf(k).withUnitConductance(), matrix);
                leaks.add(Leak.of(coefficient(k), matrix));
            }
        }
    }

    private int indexOf(Role role, int condition) {
        return IntStream.range(0, numbers.size())
                .filter(k -> numbers.get(k).role() == role && numbers.get(k).condition() == condition)
                .findFirst()
                .orElse(-1);
    }

    private Condition conditionOf(int number) {
        return conditions.get(numbers.get(number).condition());
    }

    private int coefficient(int number) {
        return links.count() + number;
    }

    boolean hasStorage() {
        return storage >= 0;
    }

    /** For a stage, the index of its river's unknown conductance; otherwise -1. */
    int factorOf(int number) {
        return factors[number];
    }

    private double[] inflow(int number) {
        return switch (numbers.get(number).role()) {
            case HEAD, STORAGE -> new double[0];
            case FLUX -> boundaries.inflow(conditionOf(number).withUnitValues());
            case STAGE ->
                boundaries.leakage(
                        factors[number] < 0
                                ? conditionOf(number)
                                : conditionOf(number).withUnitConductance());
            case CONDUCTANCE -> boundaries.inflow(conditionOf(number).withUnitConductance());
            case RECHARGE -> unitRecharge();
        };
    }

    private double[] unitRecharge() {
        double[] means = Arrays.stream(nodes.cellElement().mass())
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double[] load = new double[nodes.count()];
        for (int cell = 0; cell < nodes.mesh().cellCount(); cell++) {
            double measure = Simplex.ofCell(nodes.mesh(), cell).measure();
            new Stencil(nodes.ofCell(cell), means).addTo(measure, load);
        }
        return load;
    }

    /** What the numbers add to the load of the state without wells. */
    List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (int k = 0; k < inflows.length; k++) {
            if (numbers.get(k).role() == Role.HEAD) {
                double[] shares = boundaries.shares(conditionOf(k));
                double[] lowered = Arrays.stream(shares).map(share -> -share).toArray();
                Functional inflow = Functional.of(Stencil.of(boundaries.leakage.times(lowered)), links, lowered);
                parts.add(new Part(coefficient(k), plusLeakage(inflow, lowered), Stencil.of(shares)));
            } else if (k != storage) {
                parts.add(new Part(coefficient(k), Functional.of(inflows[k], links), Stencil.NONE));
            }
        }
        return parts;
    }

    /** The functional plus the unknown leakage times w. */
    Functional plusLeakage(Functional functional, double[] w) {
        Functional sum = functional;
        for (Leak leak : leaks) {
            double[] product = new double[w.length];
            leak.addProduct(1, w, 1, product);
            sum = sum.plus(leak.coefficient(), Stencil.of(product));
        }
        return sum;
    }

    /** The functional less what this boundary loses to the head, if it is a river of unknown conductance. */
    Functional lessLeakage(Functional functional, Condition condition) {
        int number = indexOf(Role.CONDUCTANCE, conditions.indexOf(condition));
        if (number < 0) {
            return functional;
        }
        double[] losses = boundaries.leakage(condition.withUnitConductance());
        Arrays.setAll(losses, node -> -losses[node]);
        return functional.plus(coefficient(number), Stencil.of(losses));
    }

    /** The same reading of the head, which in time scales as the conductances do. */
    Functional scaling(Functional ofHead) {
        return hasStorage() ? ofHead.withFixedTimes(coefficient(storage)) : ofHead;
    }

    /** The leaks of a pass in time, if the storage is unknown: the known leakage then scales too. */
    List<Leak> scalingLeaks() {
        List<Leak> all = new ArrayList<>(leaks);
        all.add(Leak.of(coefficient(storage), boundaries.leakage));
        return all;
    }

    /**
     * What the coefficients add to the flow through a boundary by themselves, before any head has changed.
     *
     * @param shares of each node's inflow, that leave through this boundary if it has a head; otherwise zeros
     */
    Stencil directFlow(Condition condition, double[] shares) {
        int own = conditions.indexOf(condition);
        double[] weights = new double[inflows.length];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = numbers.get(k).condition() == own
                    ? Arrays.stream(inflows[k].weights()).sum()
                    : -inflows[k].dot(shares);
        }
        return new Stencil(
                IntStream.range(0, weights.length).map(this::coefficient).toArray(), weights);
    }
}
