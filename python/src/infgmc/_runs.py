"""Starts, resumes and opens runs."""

import json
import os
import tempfile
import time
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import xarray as xr

from . import _configuration, _launcher, _model
from ._configuration import Block
from ._launcher import BadInputError, InfgmcWarning, Listener

Folder = str | os.PathLike[str]


def run(
    model: Any,
    *,
    prior: Block,
    data: Block | None = None,
    sampler: Block | None = None,
    unknowns: Block | None = None,
    settings: Block | None = None,
    files: Sequence[Folder] = (),
    out: Folder | None = None,
    master: str | None = None,
    progress: bool | Listener = True,
) -> xr.DataTree:
    """Samples the posterior into a new run folder, and returns its draws as ArviZ takes them.

    Args:
        model: A function from the field to the predictions; an object or a class with `dimension`, `outputs`,
            `forward` and perhaps `adjoint` and `tangent`; or the block `model` of a configuration.
        prior: That block of a configuration. `mean`, `sd`, `points` and `covariance` may be arrays.
        data: Columns such as `value`, `sd` and `name`, and keys of that block such as `noise_sd`.
        sampler: That block.
        unknowns: The priors of the model's own numbers, which follow the field in the order of their names.
        settings: Further keys of the block `model`, such as `returns` or `timeout`.
        files: Files and folders that the model opens or imports while it runs.
        out: A new or empty folder. By default it is a new one under `runs`.
        master: Spark's master. By default all cores of this machine are used.
        progress: Whether to show progress on standard error, or a function that hears of it.
    """
    _launcher.find()
    with tempfile.TemporaryDirectory(prefix="infgmc-") as temporary:
        inputs = Path(temporary)
        if isinstance(model, Mapping):
            own = _configuration.with_files("model", model, inputs, ("matrix",))
        else:
            solver = as_object(model, prior, data, len(unknowns or {}))
            own = _model.block(solver, inputs, [os.fspath(file) for file in files])
        blocks = {
            "model": own | _configuration.plain(settings or {}),
            "prior": _configuration.prior_block(prior, inputs),
            "data": _configuration.data_block({} if data is None else data, inputs),
            "sampler": _configuration.plain(sampler or {}),
            "unknowns": _configuration.plain(unknowns or {}, "unknowns"),
        }
        configuration = inputs / "infgmc.run.json"
        configuration.write_text(json.dumps({name: block for name, block in blocks.items() if block}))
        folder = new_folder() if out is None else local(out)
        arguments = ["run", str(configuration), f"--out={folder}", *master_option(master)]
        try:
            warned = _launcher.execute(arguments, progress)
        finally:
            if out is None and not any(folder.iterdir()):
                folder.rmdir()
    return finished(folder, warned)


def resume(
    folder: Folder, *, sampler: Block | None = None, master: str | None = None, progress: bool | Listener = True
) -> xr.DataTree:
    """Finishes a run, or extends it with `sampler={"draws": more}`. This runs the model that the folder holds."""
    changes = [
        f"--set={key}={json.dumps(value)}" for key, value in flat("sampler", _configuration.plain(sampler or {}))
    ]
    warned = _launcher.execute(["resume", str(local(folder)), *changes, *master_option(master)], progress)
    return finished(local(folder), warned)


def summary(folder: Folder) -> dict[str, Any]:
    """The `summary.json` of a finished run."""
    path = local(folder)
    try:
        if json.loads((path / "status.json").read_bytes())["progress"]["phase"] == "FINISHED":
            return dict(json.loads((path / "summary.json").read_bytes()))
    except FileNotFoundError:
        pass
    raise BadInputError(f"{path} holds no finished run. Check the name, or finish it with infgmc.resume.")


def open_run(folder: Folder) -> xr.DataTree:
    """The draws of a finished run, read when first used. Its `attrs` have `folder` and `converged`."""
    converged = summary(folder)["converged"]
    tree = xr.open_datatree(local(folder) / "draws.zarr", engine="zarr")
    tree.attrs |= {"folder": str(local(folder)), "converged": int(converged)}
    return tree


def finished(folder: Path, warned: list[str]) -> xr.DataTree:
    for warning in summary(folder)["warnings"]:
        if warning not in warned:
            warnings.warn(warning, InfgmcWarning, stacklevel=3)
    return open_run(folder)


def as_object(model: Any, prior: Block, data: Block | None, numbers: int) -> Any:
    if hasattr(model, "forward"):
        return model() if isinstance(model, type) else model
    if not callable(model):
        raise BadInputError(f"The model is a {type(model).__name__}. Give a function, or an object with forward.")
    nodes = _configuration.nodes_of(prior)
    if nodes is None:
        raise BadInputError(
            "A function does not say how long its field is. Give the prior points, or an array as mean."
        )
    if data is not None and not _configuration.is_array(data.get("value")):
        raise BadInputError("A function does not say how many values it predicts. Give data an array as value.")
    return _model.wrapped(model, nodes + numbers, 1 if data is None else len(data["value"]))


def flat(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Mapping):
        for name, item in value.items():
            yield from flat(f"{key}.{name}", item)
    else:
        yield key, value


def master_option(master: str | None) -> list[str]:
    return [] if master is None else [f"--master={master}"]


def local(folder: Folder) -> Path:
    if "://" in os.fspath(folder):
        raise BadInputError(f"{folder} is no path, and this package reads the draws itself. Give a mounted folder.")
    return Path(folder).expanduser().absolute()


def new_folder() -> Path:
    stem = Path("runs", time.strftime("python-%Y%m%d-%H%M%S")).absolute()
    for attempt in range(1, 1000):
        folder = stem if attempt == 1 else stem.with_name(f"{stem.name}-{attempt}")
        try:
            folder.mkdir(parents=True)
        except FileExistsError:
            continue
        return folder
    raise BadInputError(f"Cannot make a folder beside {stem}. Choose one with out.")
