"""Meshes a site with Gmsh, and writes the mesh and a diffusion matrix on it to the working folder.

The arguments are the shape (plane, block or slab), the degree, and about how many unknowns there should be. Each shape
is graded towards three wells. The matrix has a conductivity that differs from cell to cell, and a spring at each node
of the western side. The nodes start with the vertices.
"""

import itertools
import sys
from typing import Any

import gmsh
import numpy as np
import scipy.io
import scipy.sparse
from numpy.typing import NDArray

Array = NDArray[Any]

OUTLINE = [(0, 0), (0.55, -0.1), (1.1, 0.05), (1.2, 0.6), (0.9, 1.05), (0.4, 0.95), (0, 1)]
WELLS = [(0.3, 0.35), (0.8, 0.3), (0.6, 0.7)]
HEIGHTS = {"plane": 0.0, "block": 0.8, "slab": 0.08}


def build(height: float) -> None:
    shapes = gmsh.model.occ
    corners = [shapes.addPoint(x, y, 0) for x, y in OUTLINE]
    sides = [shapes.addLine(a, b) for a, b in zip(corners, corners[1:] + corners[:1], strict=True)]
    plane = shapes.addPlaneSurface([shapes.addCurveLoop(sides)])
    if height:
        shapes.extrude([(2, plane)], 0, 0, height)
    shapes.synchronize()


def mesh(axes: int, size: float) -> tuple[Array, Array]:
    """The points and cells. Cells at a well are a quarter as long as those far away."""
    distances = ", ".join(f"Sqrt((x - {x})^2 + (y - {y})^2)" for x, y in WELLS)
    gmsh.model.mesh.clear()
    field = gmsh.model.mesh.field.add("MathEval")
    gmsh.model.mesh.field.setString(field, "F", f"{size} * Min(1, 0.25 + 3 * Min({distances}))")
    gmsh.model.mesh.field.setAsBackgroundMesh(field)
    gmsh.model.mesh.generate(axes)
    tags, places, _ = gmsh.model.mesh.getNodes()
    _, corners = gmsh.model.mesh.getElementsByType(2 if axes == 2 else 4)
    used, cells = np.unique(corners, return_inverse=True)
    by_tag = np.argsort(tags)
    points = places.reshape(-1, 3)[by_tag[np.searchsorted(tags[by_tag], used)], :axes]
    return points, cells.reshape(-1, axes + 1)


def with_midpoints(points: Array, cells: Array) -> tuple[Array, Array]:
    ends = np.sort(cells[:, list(itertools.combinations(range(cells.shape[1]), 2))], axis=2)
    keys, edges = np.unique(ends[..., 0] * len(points) + ends[..., 1], return_inverse=True)
    midpoints = (points[keys // len(points)] + points[keys % len(points)]) / 2
    return np.vstack([points, midpoints]), np.hstack([cells, len(points) + edges.reshape(len(cells), -1)])


def reference_tensor(corners: int, degree: int) -> Array:
    """The mean over a cell of each product of two basis functions' derivatives by barycentric coordinates."""
    unit = np.eye(corners)
    if degree == 1:
        return np.asarray(np.einsum("ai,bj->abij", unit, unit))
    # A derivative is linear, and so is given by its values at the corners.
    slopes = [np.outer(unit[a], 4 * unit[a] - 1) for a in range(corners)]
    for a, b in itertools.combinations(range(corners), 2):
        slopes.append(4 * (np.outer(unit[a], unit[b]) + np.outer(unit[b], unit[a])))
    return np.asarray(np.einsum("aip,bjq,pq->abij", slopes, slopes, (1 + unit) / (corners * (corners + 1))))


def stiffness(nodes: Array, cells: Array, degree: int) -> Any:
    corners = nodes.shape[1] + 1
    affine = np.concatenate([np.ones((len(cells), corners, 1)), nodes[cells[:, :corners]]], axis=2)
    gradients = np.linalg.inv(affine)[:, 1:]
    weights = np.abs(np.linalg.det(affine)) * np.random.default_rng(1).lognormal(size=len(cells))
    metric = np.einsum("c,cxi,cxj->cij", weights, gradients, gradients)
    values = np.tensordot(metric, reference_tensor(corners, degree), axes=([1, 2], [2, 3]))
    rows, columns = np.broadcast_arrays(cells[:, :, None], cells[:, None, :])
    lower = rows >= columns
    matrix = scipy.sparse.coo_matrix((values[lower], (rows[lower], columns[lower]))).tocsr()
    matrix.setdiag(matrix.diagonal() * np.where(nodes[:, 0] < 1e-9, 2, 1))
    return matrix


def main() -> None:
    height, degree, wanted = HEIGHTS[sys.argv[1]], int(sys.argv[2]), int(sys.argv[3])
    axes = 3 if height else 2
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    build(height)
    size, count = 0.05, 0
    for goal in [min(wanted, 20000), wanted, wanted, wanted, wanted]:
        size *= (count / goal) ** (1 / axes) if count else 1
        nodes, cells = mesh(axes, size) if degree == 1 else with_midpoints(*mesh(axes, size))
        count = len(nodes)
        if abs(count / wanted - 1) < (0.02 if wanted < 100000 else 0.2):
            break
    np.savetxt("cells.txt", cells[:, : axes + 1], fmt="%d")
    np.savetxt("nodes.txt", nodes)
    scipy.io.mmwrite("matrix.mtx", stiffness(nodes, cells, degree), symmetry="symmetric")


if __name__ == "__main__":
    main()
