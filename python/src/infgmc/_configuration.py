"""Turns dictionaries and arrays into a configuration and the files that it names. infgmc itself checks them."""

import csv
import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._launcher import BadInputError

Block = Mapping[str, Any]
COLUMNS = ("name", "x", "y", "z", "boundary", "experiment", "time", "quantity", "role", "group", "value", "sd")
AXES = ("x", "y", "z")

# What stands in these blocks is named by the user, and keeps its underscores.
OWN_NAMES = ("boundary", "unknowns")
OWN_BLOCKS = ("config", "parameters")


def plain(value: Any, key: str = "") -> Any:
    """A value for JSON, with hyphens in its keys and absolute paths to its files."""
    if isinstance(value, Mapping) and key not in OWN_BLOCKS:
        return {name if key in OWN_NAMES else name.replace("_", "-"): plain(item, name) for name, item in value.items()}
    if isinstance(value, os.PathLike) or (isinstance(value, str) and key != "type" and os.path.isfile(value)):
        return os.path.abspath(value)
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def is_array(value: Any) -> bool:
    return not isinstance(value, str | os.PathLike | Mapping) and np.ndim(value) > 0


def write_table(path: Path, columns: Block) -> str:
    arrays = {name: np.asarray(column) for name, column in columns.items()}
    rows = max((len(array) for array in arrays.values() if array.ndim > 0), default=1)
    for name, array in arrays.items():
        if array.shape not in ((), (rows,)):
            raise BadInputError(f"{path.stem}: {name} has the shape {array.shape}. Give a vector of {rows} values.")
    cells = zip(*(np.broadcast_to(array, rows).tolist() for array in arrays.values()), strict=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(arrays)
        # NaN, which differs from itself, is an empty cell.
        writer.writerows([cell if cell == cell else "" for cell in row] for row in cells)
    return str(path)


def write_array(path: Path, key: str, value: Any) -> str:
    array = np.asarray(value, dtype=float)
    if key == "points":
        points = array.reshape(len(array), -1)
        if points.shape[1] > len(AXES):
            raise BadInputError(f"points has the shape {array.shape}. Give a row of 1 to 3 coordinates for each node.")
        return write_table(path, dict(zip(AXES, points.T, strict=False)))
    if key in ("covariance", "matrix"):
        if array.ndim != 2:
            raise BadInputError(f"{key} has the shape {array.shape}. Give a matrix.")
        np.savetxt(path, array, fmt="%.17g", delimiter=",")
        return str(path)
    return write_table(path, {"value": array})


def with_files(name: str, block: Block, folder: Path, keys: tuple[str, ...]) -> dict[str, Any]:
    """The block with a file in place of an array at any of these keys."""
    written = {
        key: write_array(folder / f"{name}.{key}.csv", key, value) if key in keys and is_array(value) else value
        for key, value in block.items()
    }
    return dict(plain(written, name))


def prior_block(prior: Block, folder: Path) -> dict[str, Any]:
    block = with_files("prior", prior, folder, ("mean", "sd", "points", "covariance"))
    if "covariance" in block:
        return {"type": "covariance", "file": block.pop("covariance"), **block}
    return block


def data_block(data: Block, folder: Path) -> dict[str, Any]:
    columns = {name: data[name] for name in COLUMNS if name in data}
    keys = {key: value for key, value in data.items() if key not in columns}
    if columns:
        if "file" in keys:
            raise BadInputError(f"data has both a file and the columns {', '.join(columns)}. Give one or the other.")
        keys["file"] = write_table(folder / "data.csv", columns)
    return with_files("data", keys, folder, ("covariance", "truth"))


def nodes_of(prior: Block) -> int | None:
    """The length of the field, if an array of the prior shows it."""
    return next((len(prior[key]) for key in ("points", "covariance", "mean", "sd") if is_array(prior.get(key))), None)
