"""Writes the meshes, fields and FEniCS's answers that FenicsAgreementTest reads.

Run it in this folder, with Debian's python3-dolfin, python3-gmsh, python3-meshio and python3-scipy. In time, the
answers are exact: they come from all the eigenpairs of FEniCS's matrices.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dolfin as df
import gmsh
import meshio
import numpy as np
import scipy.linalg

# As in site.conf.
HEAD, FLUX, STAGE, CONDUCTANCE, RECHARGE, STORAGE = 10.0, 0.3, 11.0, 2.0, 0.5, 0.7
WELL, RATE, STOP = (1.4, 0.35, 0.45), -1.5, 0.2
SENSORS = [(0.3, 0.8, 0.2), (1.15, 0.3, 0.6), (1.9, 0.9, 0.9)]
TIMES = [0.003, 0.05, 0.2, 0.3, 3.0]
PLACES = {"west": "near(x[0], 0)", "east": "near(x[0], 2)", "river": "near(x[0], 1)"}


def write_mesh(axes: int) -> None:
    """Two unit squares or cubes, with the river between them."""
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    shapes = gmsh.model.occ
    halves = [shapes.addRectangle(x, 0, 0, 1, 1) if axes == 2 else shapes.addBox(x, 0, 0, 1, 1, 1) for x in (0, 1)]
    shapes.fragment([(axes, halves[0])], [(axes, halves[1])])
    shapes.synchronize()
    gmsh.model.addPhysicalGroup(axes, halves)
    for name, x in (("west", 0), ("river", 1), ("east", 2)):
        found = gmsh.model.getEntitiesInBoundingBox(x - 0.01, -1, -1, x + 0.01, 2, 2, axes - 1)
        group = gmsh.model.addPhysicalGroup(axes - 1, [tag for _, tag in found])
        gmsh.model.setPhysicalName(axes - 1, group, name)
    gmsh.model.mesh.setSize(gmsh.model.getEntities(0), 0.15 if axes == 2 else 0.5)
    gmsh.model.mesh.generate(axes)
    gmsh.write(f"mesh-{axes}.msh")
    gmsh.finalize()


def read_mesh(axes: int) -> Any:
    file = meshio.read(f"mesh-{axes}.msh")
    kind = "triangle" if axes == 2 else "tetrahedron"
    cells = file.cells_dict["triangle" if axes == 2 else "tetra"]
    mesh, editor = df.Mesh(), df.MeshEditor()
    editor.open(mesh, kind, axes, axes)
    editor.init_vertices(len(file.points))
    editor.init_cells(len(cells))
    for index, point in enumerate(file.points):
        editor.add_vertex(index, point[:axes])
    for index, cell in enumerate(cells):
        editor.add_cell(index, cell.astype(np.uintp))
    editor.close()
    return mesh


def rows(mesh: Any, field: np.ndarray, degree: int) -> Iterator[str]:
    axes = mesh.geometry().dim()
    linear, space = df.FunctionSpace(mesh, "P", 1), df.FunctionSpace(mesh, "P", degree)
    u = df.Function(linear)
    u.vector()[:] = field[df.dof_to_vertex_map(linear)]
    marks = df.MeshFunction("size_t", mesh, axes - 1, 0)
    for mark, place in enumerate(PLACES.values(), 1):
        df.CompiledSubDomain(place).mark(marks, mark)
    dx = df.Measure("dx", mesh, metadata={"quadrature_degree": 10})
    east, river = df.Measure("ds", mesh, subdomain_data=marks)(2), df.Measure("dS", mesh, subdomain_data=marks)(3)
    h, v = df.TrialFunction(space), df.TestFunction(space)

    def at(point: tuple[float, ...]) -> np.ndarray:
        vector = df.assemble(df.Constant(0) * v * dx)
        df.PointSource(space, df.Point(*point[:axes]), 1).apply(vector)
        return np.asarray(vector.get_local())

    leakage = df.assemble(CONDUCTANCE * h("+") * v("+") * river).array()
    matrix = df.assemble(df.exp(u) * df.inner(df.grad(h), df.grad(v)) * dx).array() + leakage
    mass = df.assemble(STORAGE * h * v * dx).array()
    load = df.assemble(RECHARGE * v * dx + FLUX * v * east).get_local() + STAGE * leakage.sum(axis=1)
    fixed = np.isclose(space.tabulate_dof_coordinates()[:, 0], 0)
    free = np.ix_(~fixed, ~fixed)
    base = HEAD * fixed
    base[~fixed] = np.linalg.solve(matrix[free], (load - matrix @ base)[~fixed])
    rates, modes = scipy.linalg.eigh(matrix[free], mass[free])
    well = RATE * at(WELL)
    for time in [np.inf, *TIMES]:
        stopped = STOP < time < np.inf
        decay = np.exp(-rates * time) - (np.exp(-rates * (time - STOP)) if stopped else 0)
        change, rise = np.zeros_like(base), np.zeros_like(base)
        change[~fixed] = modes @ ((float(not stopped) - decay) / rates * (modes.T @ well[~fixed]))
        rise[~fixed] = modes @ (decay * (modes.T @ well[~fixed]))
        when = "" if time == np.inf else time
        for sensor in SENSORS:
            position = ",".join(map(str, sensor[:axes])) + "," * (3 - axes)
            yield f"{position},,{when},head,{at(sensor) @ (base + change):.12g}"
            yield f"{position},,{when},drawdown,{-at(sensor) @ change:.12g}"
        lacking = matrix @ (base + change) + mass @ rise - load - float(not stopped) * well
        yield f",,,west,{when},flow,{lacking[fixed].sum():.12g}"
        yield f",,,river,{when},flow,{(leakage @ (STAGE - base - change)).sum():.12g}"


def main() -> None:
    for axes in (2, 3):
        write_mesh(axes)
        mesh = read_mesh(axes)
        field = np.round(0.5 * np.random.default_rng(axes).standard_normal(mesh.num_vertices()), 4)
        np.savetxt(f"field-{axes}.csv", field, fmt="%.4f", header="value", comments="")
        for degree in (1, 2):
            lines = list(rows(mesh, field, degree))
            steady = len(lines) // (1 + len(TIMES))
            for kind, part in (("steady", lines[:steady]), ("transient", lines[steady:])):
                text = "\n".join(["x,y,z,boundary,time,quantity,value", *part, ""])
                Path(f"{kind}-{axes}-{degree}.csv").write_text(text)


if __name__ == "__main__":
    main()
