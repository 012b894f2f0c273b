"""A unit flux through a soil column of unit length: from log conductivities to the head lost at several depths."""

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]


class Column:
    def __init__(self, cells: int, sensors: int) -> None:
        self.dimension = cells
        self.outputs = sensors
        self.cells_per_sensor = cells // sensors

    def forward(self, u: Vector) -> Vector:
        self.resistances = np.exp(-u) / self.dimension
        return self.at_sensors(self.resistances)

    # The other two are optional. They are called only after forward at the same u, so they may use what it kept.

    def adjoint(self, u: Vector, w: Vector) -> Vector:
        return -self.resistances * np.repeat(np.cumsum(w[::-1])[::-1], self.cells_per_sensor)

    def tangent(self, u: Vector, d: Vector) -> Vector:
        return self.at_sensors(-self.resistances * d)

    def at_sensors(self, losses: Vector) -> Vector:
        return np.cumsum(losses)[self.cells_per_sensor - 1 :: self.cells_per_sensor]
