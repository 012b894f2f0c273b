package io.infgmc.model.jet;

import io.infgmc.model.jet.StencilProgram.Node;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** R(state, field) of the {@link JetEquations}, and its exact derivatives where it was last evaluated. */
final class Residual {
    private final JetGrid grid;
    private final Lattice lattice;
    private final StencilProgram program;
    private final Node[] unknowns;
    private final Node field;
    private final Node[] rows;

    Residual(JetGrid grid, JetSettings settings) {
        this.grid = grid;
        lattice = new Lattice(grid.nx, grid.ny);
        program = new StencilProgram(lattice);
        List<Stencil> inputs =
                Stream.generate(program::input).limit(JetGrid.VARIABLES).toList();
        Stencil fieldInput = program.input();
        unknowns = inputs.stream().map(program::nodeOf).toArray(Node[]::new);
        field = program.nodeOf(fieldInput);
        rows = new JetEquations(program, grid, settings)
                .rows(inputs, fieldInput).stream().map(program::nodeOf).toArray(Node[]::new);
    }

    void evaluate(double[] state, double[] fieldValues, double[] result) {
        for (int c = 0; c < unknowns.length; c++) {
            lattice.load(state, c * grid.cells, unknowns[c].value);
        }
        lattice.load(fieldValues, 0, field.value);
        program.run();
        for (int c = 0; c < rows.length; c++) {
            lattice.unload(rows[c].value, result, c * grid.cells);
        }
    }

    /** {@code result = ∂R/∂state · change}. */
    void stateTangent(double[] change, double[] result) {
        loadChanges(change, unknowns);
        Arrays.fill(field.change, 0);
        program.runTangent();
        unloadChanges(rows, result);
    }

    /** {@code result = ∂R/∂field · change}. */
    void fieldTangent(double[] change, double[] result) {
        for (Node unknown : unknowns) {
            Arrays.fill(unknown.change, 0);
        }
        lattice.load(change, 0, field.change);
        program.runTangent();
        unloadChanges(rows, result);
    }

    /** {@code result = (∂R/∂state)ᵀ weights}. */
    void stateAdjoint(double[] weights, double[] result) {
        loadChanges(weights, rows);
        program.runAdjoint();
        unloadChanges(unknowns, result);
    }

    /** {@code result = (∂R/∂field)ᵀ weights}. */
    void fieldAdjoint(double[] weights, double[] result) {
        loadChanges(weights, rows);
        program.runAdjoint();
        lattice.unload(field.change, result, 0);
    }

    private void loadChanges(double[] vector, Node[] nodes) {
        for (int c = 0; c < nodes.length; c++) {
            lattice.load(vector, c * grid.cells, nodes[c].change);
        }
    }

    private void unloadChanges(Node[] nodes, double[] vector) {
        for (int c = 0; c < nodes.length; c++) {
            lattice.unload(nodes[c].change, vector, c * grid.cells);
        }
    }
}
