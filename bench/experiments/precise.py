"""Very precise data, and the lifted kernel."""

from argparse import Namespace
from collections.abc import Iterator
from itertools import product

import numpy as np

from .accuracy import worst_errors
from .runs import ELLIPTIC, REFERENCE, ROOT, Run, fresh, infgmc, read_csv, run, table, versions


def cost(result: Run) -> list[object]:
    solves = result["solves.warmup"] + result["solves.sampling"]
    return [result["converged"], result["draws"], solves, result["ess_bulk.min"], result.wall_seconds]


def precise(options: Namespace) -> None:
    """conf/precise.conf and conf/groundwater-2cm.conf, in turn with release 0.1.0."""
    header = ["Version", "Seed", "Converged", "Draws", "Solves", "Min ESS", "Wall, s", "ESS per second of that", "Per core-second"]

    def rows(name: str, reference: np.ndarray | None) -> Iterator[list[object]]:
        for seed in range(1, options.seeds + 1):
            for version, launcher in versions().items():
                result = run(name, ROOT / "conf" / f"{name}.conf", f"seed={seed}", launcher=launcher)
                rates = [result["ess_bulk.min"] / result.wall_seconds, result.ess_per_core_second()]
                yield [version, seed, *cost(result), *rates, *([] if reference is None else worst_errors(result, reference))]

    reference = read_csv(REFERENCE.with_name("precise-posterior.csv"))
    table("Elliptic", [*header, "Worst mean, errors", "Worst sd, %"], rows("precise", reference))
    table("Groundwater", header, rows("groundwater-2cm", None))


def heads_with_noise(sd: float) -> str:
    """The settings of the default problem, with its true field observed anew."""
    folder = fresh("noise-data")
    folder.mkdir()
    truth = ROOT / "conf/data/elliptic-truth.csv"
    infgmc("simulate", ELLIPTIC, "--field", truth, "--out", folder / "data.csv", "--seed", 5, settings=f"data.noise-sd={sd}")
    return f"data.file={folder / 'data.csv'} data.noise-sd={sd}"


def noise(options: Namespace) -> None:
    """`auto` beside each of its two kernels, on the default problem at several noise levels."""

    def rows() -> Iterator[list[object]]:
        for sd in options.noise:
            settings = heads_with_noise(sd)
            for seed, kernel in product(range(1, options.seeds + 1), options.kernels):
                result = run("noise", ELLIPTIC, f"{settings} kernel={kernel} seed={seed}")
                rates = [result["ess_bulk.min"] / result.wall_seconds, result.ess_per_core_second()]
                yield [f"{sd:g}", f"`{kernel}`", seed, result["lifted_rank"] or "", result["acceptance"], *cost(result), *rates]

    header = ["Noise sd", "Kernel", "Seed", "Lifted", "Acceptance", "Converged", "Draws", "Solves", "Min ESS", "Wall, s"]
    table("Noise", [*header, "ESS per second of that", "Per core-second"], rows())
