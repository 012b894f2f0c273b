"""A user's own module, which no executor can import."""

import numpy as np
from numpy.typing import NDArray

MATRIX = np.array([[1.0, 0.0], [0.0, 1.0], [1.0, 1.0]])


def predict(field: NDArray[np.float64]) -> NDArray[np.float64]:
    return MATRIX @ field
