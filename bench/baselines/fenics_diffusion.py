"""Times FEniCS on the problem that DiffusionTiming left in the working folder, at a given degree, and prints JSON.

All that does not depend on the field is done once: the load, the observation matrix, the sparsity pattern and the
symbolic factorisation. The time is that with the fastest of three Cholesky solvers.
"""

import json
import sys
import time
from typing import Any

import dolfin as df
import numpy as np
from fenics_forward import interpolation
from petsc4py import PETSc

SECONDS = 0.5
SOLVERS = [("petsc", "amd"), ("petsc", "nd"), ("cholmod", "external")]


def read_mesh() -> Any:
    cells = np.loadtxt("cells.txt", dtype=np.uintp)
    points = np.loadtxt("nodes.txt")[: int(cells.max()) + 1]
    mesh, editor = df.Mesh(), df.MeshEditor()
    editor.open(mesh, "triangle", 2, 2)
    editor.init_vertices(len(points))
    editor.init_cells(len(cells))
    for index, point in enumerate(points):
        editor.add_vertex(index, point)
    for index, cell in enumerate(cells):
        editor.add_cell(index, cell)
    editor.close()
    return mesh


def main() -> None:
    df.set_log_level(df.LogLevel.ERROR)
    df.parameters["form_compiler"]["quadrature_degree"] = 4
    df.parameters["form_compiler"]["cpp_optimize_flags"] = "-O3 -march=native"
    mesh = read_mesh()
    space, linear = df.FunctionSpace(mesh, "P", int(sys.argv[1])), df.FunctionSpace(mesh, "P", 1)
    trial, test, field = df.TrialFunction(space), df.TestFunction(space), df.Function(linear)
    values = np.loadtxt("field.txt")[df.dof_to_vertex_map(linear)]
    fixed = np.flatnonzero(space.tabulate_dof_coordinates()[:, 0] < 1e-9).astype(PETSc.IntType)

    wells = np.loadtxt("wells.txt")
    load = df.assemble(test * df.dx).get_local() + interpolation(space, wells[:, :2]).T @ wells[:, 2]
    load[fixed] = 0
    right = PETSc.Vec().createWithArray(load)
    head = right.duplicate()
    observe = interpolation(space, np.loadtxt("sensors.txt"))

    form = df.Form(df.exp(field) * df.inner(df.grad(trial), df.grad(test)) * df.dx)
    assembler, stiffness = df.cpp.fem.Assembler(), df.PETScMatrix()
    assembler.assemble(stiffness, form)
    matrix = stiffness.mat()

    def forward(cholesky: Any, at: Any) -> Any:
        field.vector().set_local(at)
        assembler.assemble(stiffness, form)
        matrix.zeroRowsColumns(fixed)
        cholesky.setOperators(matrix)
        cholesky.apply(right, head)
        return observe @ head.array_r

    times, expected, difference = {}, np.loadtxt("predicted.txt"), 0.0
    for package, ordering in SOLVERS:
        cholesky = PETSc.PC().create()
        cholesky.setOperators(matrix)
        cholesky.setType("cholesky")
        cholesky.setFactorSolverType(package)
        cholesky.setFactorOrdering(ordering)
        # The first solve is at another field, so the check below would catch a factor that was not renewed.
        forward(cholesky, -values)
        count, start = 0, time.perf_counter()
        while time.perf_counter() - start < SECONDS:
            predicted = forward(cholesky, values)
            count += 1
        times[f"{package}, {ordering}"] = 1e3 * (time.perf_counter() - start) / count
        difference = max(difference, np.abs(predicted - expected).max() / np.abs(expected).max())
    if not difference < 1e-9:
        sys.exit(f"FEniCS's heads differ from ours by {difference} of the largest.")
    best = min(times, key=times.__getitem__)
    print(json.dumps({"solver": best, "forward": times[best], "difference": difference}))


if __name__ == "__main__":
    main()
