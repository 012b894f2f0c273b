"""Times FEniCS on the field that BaselineFiles wrote to the working folder, and prints the mean milliseconds.

All that does not depend on the field is done once: the load, the observation matrix, the sparsity pattern and the
symbolic factorisation. It uses PETSc's Cholesky in AMD order, and quadrature of degree 4.
"""

import time

import dolfin as df
import numpy as np
import scipy.sparse
from petsc4py import PETSc

CELLS = 40
SECONDS = 1.0
PLUMES = [(0.3, 0.3, 2), (0.7, 0.3, -3), (0.7, 0.7, 3), (0.3, 0.7, -2)]
SENSORS = [(i / 10, j / 10) for j in range(2, 7) for i in range(2, 7)]


def interpolation(space: df.FunctionSpace, points: np.ndarray) -> scipy.sparse.csr_matrix:
    mesh = space.mesh()
    matrix = scipy.sparse.lil_matrix((len(points), space.dim()))
    for row, sensor in enumerate(points):
        cell = df.Cell(mesh, mesh.bounding_box_tree().compute_first_entity_collision(df.Point(*sensor)))
        basis = space.element().evaluate_basis_all(np.array(sensor), cell.get_vertex_coordinates(), 0)
        matrix[row, space.dofmap().cell_dofs(cell.index())] = basis
    return matrix.tocsr()


def main() -> None:
    df.set_log_level(df.LogLevel.ERROR)
    df.parameters["form_compiler"]["quadrature_degree"] = 4
    df.parameters["form_compiler"]["cpp_optimize_flags"] = "-O3 -march=native"
    mesh = df.UnitSquareMesh(CELLS, CELLS, "right")
    space = df.FunctionSpace(mesh, "P", 2)
    trial, test, field = df.TrialFunction(space), df.TestFunction(space), df.Function(space)
    i, j = np.rint(2 * CELLS * space.tabulate_dof_coordinates()).astype(int).T
    values = np.loadtxt("field.txt")[j * (2 * CELLS + 1) + i, 2]

    x, y = df.SpatialCoordinate(mesh)
    source = sum(w * df.exp(-((x - a) ** 2 + (y - b) ** 2) / (2 * 0.05**2)) for a, b, w in PLUMES)
    load = df.assemble(source * test * df.dx).get_local() / (0.05 * np.sqrt(2 * np.pi))
    boundary_mean = df.assemble(test * df.ds).get_local() / 4
    right = PETSc.Vec().createWithArray(load - load.sum() * boundary_mean)
    head = right.duplicate()
    observe = interpolation(space, np.array(SENSORS))

    form = df.Form(df.exp(field) * df.inner(df.grad(trial), df.grad(test)) * df.dx)
    assembler, stiffness = df.cpp.fem.Assembler(), df.PETScMatrix()
    assembler.assemble(stiffness, form)
    matrix = stiffness.mat()
    cholesky = PETSc.PC().create()
    cholesky.setOperators(matrix)
    cholesky.setType("cholesky")
    cholesky.setFactorOrdering("amd")

    def forward() -> np.ndarray:
        field.vector().set_local(values)
        assembler.assemble(stiffness, form)
        # The load sums to zero, so a spring at one node pins it exactly.
        matrix.setValue(0, 0, 1.0, addv=True)
        matrix.assemble()
        cholesky.setOperators(matrix)
        cholesky.apply(right, head)
        return observe @ head.array_r - boundary_mean @ head.array_r

    # The first solve is at another field, so the check below would catch a factor that was not renewed.
    values *= -1
    forward()
    values *= -1
    count, start = 0, time.perf_counter()
    while time.perf_counter() - start < SECONDS:
        predicted = forward()
        count += 1
    elapsed = time.perf_counter() - start
    np.testing.assert_allclose(predicted, np.loadtxt("predicted.txt"), rtol=0, atol=1e-9)
    print(1e3 * elapsed / count)


if __name__ == "__main__":
    main()
