"""Whether the default sampler is right, and how efficient."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from .runs import ELLIPTIC, REFERENCE, ROOT, Run, compare, lattice, read_csv, run, simulated, table, versions

MEMBRANE = ROOT / "conf" / "membrane.conf"


def per_1000_solves(result: Run, ess: float) -> float:
    return 1000 * ess / result["solves.sampling"]


def worst_errors(result: Run, reference: np.ndarray) -> list[float]:
    """Of a mean in combined standard errors, and of an sd in percent."""
    nodes = result.nodes()
    errors = np.abs(nodes["mean"] - reference["mean"]) / np.hypot(nodes["mcse_mean"], reference["mcse_mean"])
    return [errors.max(), 100 * np.abs(nodes["sd"] / reference["sd"] - 1).max()]


def default(options: Namespace) -> None:
    """The main job in a 2 GB heap, in turn with release 0.1.0, against the reference posterior."""
    reference = read_csv(REFERENCE)
    figures: dict[str, list[list[float]]] = {version: [] for version in versions()}

    def rows() -> Iterator[list[object]]:
        for seed in range(1, options.seeds + 1):
            for version, launcher in versions().items():
                result = run("default", ELLIPTIC, f"seed={seed}", launcher=launcher, INFGMC_HEAP="2g")
                speed = [result["ess_bulk.min"], result.ess_of_squares(), result.ess_per_core_second(), result.wall_seconds]
                figures[version].append(speed)
                yield [version, seed, result["converged"], result["draws"], *speed, *worst_errors(result, reference)]

    header = ["Min ESS", "Of squares", "Per core-second", "Wall, s"]
    table("The default run", ["Version", "Seed", "Converged", "Draws", *header, "Worst mean, errors", "Worst sd, %"], rows())
    old, new = (np.mean(runs, axis=0) for runs in figures.values())
    table("Means", ["Version", *header], [["0.1.0", *old], ["now", *new], ["ratio", *(new / old)]])


def variants(_: Namespace) -> None:
    """Other meshes, sensors, priors and noise levels, with no sampler settings."""
    paper, scattered = lattice(0.2, 0.6, 5), np.random.default_rng(1).uniform(size=(60, 2))
    cases = {
        "Noise sd 0.002": (paper, "model.cells=20 data.noise-sd=0.002"),
        "Noise sd 0.1, 7 cells": (paper, "model.cells=7 data.noise-sd=0.1"),
        "60 scattered sensors, zero boundary": (scattered, "model.cells=20 model.boundary=zero"),
        "Matérn 1.5, length 0.3, sd 1": (paper, "model.cells=20 prior.type=matern prior.smoothness=1.5 prior.length=0.3 prior.sd=1"),
        "4 sensors, length 0.5, mean -1": (lattice(0.25, 0.75, 2), "model.cells=16 prior.length=0.5 prior.mean=-1"),
    }

    def rows() -> Iterator[list[object]]:
        for label, (sensors, settings) in cases.items():
            result = run("variant", ELLIPTIC, simulated("variant", sensors, settings))
            ess = result["ess_bulk.min"]
            yield [label, result["converged"], result["draws"], result["lis_rank"], result["leapfrog_steps"], ess, result["ess_tail.min"], per_1000_solves(result, ess)]

    table("Variants", ["Problem", "Converged", "Draws", "Rank", "Steps", "Min ESS", "Min tail ESS", "Per 1000 solves"], rows())


def tuning(_: Namespace) -> None:
    """Path, rank and acceptance, on the elliptic problem at 12 cells and on the membrane, as means over four seeds."""
    choices = ["", "path=1.57", "path=3", "target-acceptance=0.8"]
    choices += [f"subspace.global-threshold={threshold}" for threshold in (0.01, 0.4, 1)]
    entries = {f"choice{k}": f"kernel=auto {choice}" for k, choice in enumerate(choices)}

    def figures(result: Run) -> list[float]:
        ess = result["ess_bulk.min"]
        rates = [per_1000_solves(result, ess), per_1000_solves(result, result.ess_of_squares()), ess / result["seconds.kernel"]]
        return [result["lis_rank"], result["leapfrog_steps"], *rates]

    for name, conf, settings in [("Elliptic", ELLIPTIC, "model.cells=12"), ("Membrane", MEMBRANE, "")]:
        trials = [
            [figures(result) for result in compare("tuning", conf, f"{settings} draws=2500 seed={seed}", entries).values()]
            for seed in (1, 2, 3, 4)
        ]
        rows = [[f"`{choice}`" if choice else "defaults", *means] for choice, means in zip(choices, np.mean(trials, axis=0))]
        table(name, ["Setting", "Rank", "Steps", "Min ESS per 1000 solves", "Of squares", "Min ESS per core-second"], rows)


def membrane(options: Namespace) -> None:
    """The benchmark of Aristoff and Bangerth, against their published means."""
    if not options.published:
        sys.exit("membrane needs --published DIR, with the authors' data and means; see docs/benchmarks/sampling.md.")
    folder = Path(options.published).resolve()
    result = run("membrane", MEMBRANE, f"data.file={folder / 'observations.csv'}")
    published = read_csv(folder / "posterior-means.csv")
    errors = np.abs(np.exp(result.draws()).mean(axis=(0, 1)) / published["mean"] - 1)
    well_determined = errors[published["two_sigma"] / published["mean"] < 5e-4]
    solves = result["solves.warmup"] + result["solves.sampling"]
    row = [result["converged"], result.wall_seconds, solves, result["ess_bulk.min"], 100 * well_determined.max()]
    header = ["Converged", "Wall, s", "Solves", "Min ESS", f"Worst of {well_determined.size}, %", "Median of 64, %", "e"]
    table("Membrane", header, [[*row, 100 * np.median(errors), np.linalg.norm(errors)]])
