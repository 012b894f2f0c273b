"""The ensemble smoother's error, on the default problem and on a MODFLOW 6 model."""

import csv
import json
import sys
from argparse import Namespace
from pathlib import Path

import numpy as np

from .runs import ELLIPTIC, Run, fresh, lattice, run, table


def root_mean_square(values: np.ndarray) -> float:
    return float(np.sqrt(np.mean(values**2)))


def solves(result: Run) -> int:
    return int(result["solves.warmup"] + result["solves.sampling"])


def compare_with(exact: Run) -> None:
    nodes = exact.nodes()

    def row(budget: int, seed: int) -> list[object]:
        result = run("smoother", ELLIPTIC, f"method=ensemble max-solves={budget} seed={seed}")
        found = result.nodes()
        error, ratio = (found["mean"] - nodes["mean"]) / nodes["sd"], found["sd"] / nodes["sd"]
        spread = [float(figure) for figure in np.quantile(ratio, [0, 0.5, 1])]
        return [seed, result["draws"], solves(result), root_mean_square(error), *spread, result["misfit.q50"]]

    header = ["Seed", "Members", "Solves", "RMS error, sds", "Least sd ratio", "Median", "Largest", "Median misfit"]
    table("Smoother", header, (row(*case) for case in [(3000, 1), (3000, 2), (3000, 3), (1000, 1), (500, 1)]))
    own = [solves(exact), root_mean_square(nodes["mcse_mean"] / nodes["sd"]), exact["misfit.q50"]]
    table("Exact chains", ["Solves", "RMS Monte Carlo error, sds", "Median misfit"], [own])


def smoother(_: Namespace) -> None:
    """The ensemble smoother on conf/elliptic.conf, against exact chains."""
    compare_with(run("smoother-exact", ELLIPTIC))


def localisation(_: Namespace) -> None:
    """The smoother with and without localisation, on a field that is measured at many nodes, against kriging."""
    random, nodes, length, noise = np.random.default_rng(1), lattice(0, 1, 40), 0.05, 0.3
    covariance = np.exp(-np.linalg.norm(nodes[:, None] - nodes[None], axis=2) / length)
    matrix = np.eye(len(nodes))[random.choice(len(nodes), 800, replace=False)]
    truth = np.linalg.cholesky(covariance) @ random.normal(size=len(nodes))
    values = matrix @ truth + noise * random.normal(size=len(matrix))
    gain = np.linalg.solve(matrix @ covariance @ matrix.T + noise**2 * np.eye(len(matrix)), matrix @ covariance).T
    mean, sd = gain @ values, np.sqrt(np.diag(covariance - gain @ matrix @ covariance))

    folder = fresh("localisation-input")
    folder.mkdir()
    np.savetxt(folder / "matrix.csv", matrix, fmt="%d", delimiter=",")
    np.savetxt(folder / "nodes.csv", nodes, delimiter=",", header="x,y", comments="")
    np.savetxt(folder / "data.csv", np.c_[matrix @ nodes, values], delimiter=",", header="x,y,value", comments="")
    (folder / "field.conf").write_text(
        "model { type = linear, matrix = matrix.csv }\n"
        f"prior {{ type = exponential, sd = 1, length = {length}, points = nodes.csv }}\n"
        f"data {{ file = data.csv, noise-sd = {noise} }}\n"
    )

    def row(members: int, reach: str) -> list[object]:
        result = run("localisation", folder / "field.conf", f"method=ensemble members={members} localisation={reach}")
        found = result.nodes()
        error, ratio = root_mean_square((found["mean"] - mean) / sd), float(np.median(found["sd"] / sd))
        return [members, reach, error, ratio, result.wall_seconds]

    header = ["Members", "Localisation", "RMS error, sds", "Median sd ratio", "Seconds"]
    table("Localisation", header, (row(members, reach) for members in (100, 400) for reach in ("none", "auto")))


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def freyberg(options: Namespace) -> None:
    """The smoother on PEST++'s Freyberg case, with mf6 on the PATH."""
    if options.published is None:
        sys.exit("Give --published the folder that holds freyberg6_run.pst and truth.obs_data.csv.")
    source, folder = Path(options.published).resolve(), fresh("freyberg-input")
    folder.mkdir()
    conf = folder / "freyberg.conf"
    conf.write_text(f"model {{ type = pest, file = {json.dumps(str(source / 'freyberg6_run.pst'))} }}\n")
    result = run("freyberg", conf, "method=ensemble")
    misfits = [result[f"misfit.{figure}"] for figure in ("q5", "q50", "q95")]
    header = ["Solves", "Failed", "Wall, s", "Misfit, 5%", "Median", "95%"]
    table("Freyberg", header, [[solves(result), result["failed_evaluations"], result.wall_seconds, *misfits]])

    truth = {row["obsnme"].lower(): row for row in rows_of(source / "truth.obs_data.csv")}
    held: dict[str, list[bool]] = {}
    for row, predicted in zip(rows_of(result.folder / "fit.csv"), result["predicted"], strict=True):
        if row["role"] != "fit":
            known = truth[row["name"].lower()]
            for group in ("all", known["obgnme"].split("_")[0]):
                held.setdefault(group, []).append(predicted["q5"] <= float(known["obsval"]) <= predicted["q95"])
    coverage = ([group, len(inside), sum(inside), float(np.mean(inside))] for group, inside in held.items())
    table("True values that were not fitted", ["Group", "Values", "In the 90% interval", "Share"], coverage)
