"""Unknown numbers and priors that are not Gaussian."""

import json
import os
from argparse import Namespace
from statistics import NormalDist

import numpy as np
import zarr

from . import timing
from .runs import ELLIPTIC, ROOT, Run, command, fresh, infgmc, read_csv, run, table

GROUNDWATER = ROOT / "conf/groundwater.conf"
OPENED = ["java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch"]


def least_ess(result: Run) -> float:
    """Over the nodes and the unknown numbers."""
    return float(min([result["ess_bulk.min"], *(found["ess_bulk"] for found in result["unknowns"].values())]))


def solves(result: Run) -> int:
    return int(result["solves.warmup"] + result["solves.sampling"])


def unknowns(options: Namespace) -> None:
    """The default problem with its noise, sd and length known and unknown, at each of --cells."""

    def row(cells: int) -> list[object]:
        known = run(f"known-{cells}", ELLIPTIC, f"model.cells={cells}")
        result = run(f"unknown-{cells}", ROOT / "conf/unknowns.conf", f"model.cells={cells}")
        usual, cost = (solves(each) / least_ess(each) for each in (known, result))
        ess = [result["ess_bulk.min"], least_ess(result)]
        return [cells, result["converged"], *ess, usual, cost, cost / usual, known.wall_seconds, result.wall_seconds]

    header = ["Cells", "Converged", "Least ESS of a node", "And of a number", "Solves for each, known", "Unknown"]
    table("Unknown noise, sd and length", [*header, "Ratio", "Seconds, known", "Unknown"], map(row, options.cells))


def calibration(options: Namespace) -> None:
    """Simulation-based calibration with an unknown noise, sd and boundary head, over --runs."""
    infgmc("--version")
    class_path = f"{timing.class_path()}{os.pathsep}{ROOT}/jobs/dist/target/spark/jars/*"
    opened = [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in OPENED]
    program = [timing.JAVA, *timing.VECTORS, *opened, "-cp", class_path, "io.infgmc.bench.Calibration"]
    lines = command(*program, options.runs, fresh("calibration"), SPARK_LOCAL_IP="127.0.0.1").splitlines()
    runs = [json.loads(line) for line in lines if line.startswith("{")]

    def row(quantity: str) -> list[object]:
        shares = np.array([each[quantity] for each in runs])
        scores = np.array([NormalDist().inv_cdf(share) for share in shares])
        inside = [100 * float(np.mean(abs(shares - 0.5) < level / 2)) for level in (0.5, 0.9)]
        return [quantity, float(scores.mean()), float(scores.std()), *inside]

    title = f"Calibration: {len(runs)} runs, of which {sum(each['converged'] for each in runs)} converged"
    header = ["Quantity", "Mean normal score", "Its sd", "In 50% intervals, %", "In 90% intervals, %"]
    table(title, header, (row(quantity) for quantity in runs[0] if quantity != "converged"))


def levels(_: Namespace) -> None:
    """The paper's piecewise constant truth under its Gaussian prior, a level set and a Besov prior."""
    truth = read_csv(ROOT / "conf/data/elliptic-truth.csv")["value"]

    def row(name: str, result: Run) -> list[object]:
        nodes = result.nodes()
        error = float(np.sqrt(np.mean((nodes["mean"] - truth) ** 2)))
        wrong = 100 * float(np.mean((nodes["q50"] < -0.5) != (truth < -0.5)))
        return [name, result["converged"], solves(result), result.wall_seconds, error, float(nodes["sd"].mean()), wrong]

    cases = [("Gaussian", ELLIPTIC, ""), ("Levels", ROOT / "conf/levels.conf", "")]
    cases.append(("Besov", ELLIPTIC, "prior.type=besov prior.length=null"))
    header = ["Prior", "Converged", "Solves", "Seconds", "Rms error of the mean", "Mean sd", "Wrong material, %"]
    table("Priors", header, (row(name, run(name.lower(), conf, settings)) for name, conf, settings in cases))


def boundaries(_: Namespace) -> None:
    """The groundwater example with both boundary heads 2 m off: taken as facts, and as unknown with an sd of 2 m."""
    truth_file = ROOT / "conf/data/groundwater-truth.csv"
    truth = read_csv(truth_file)["value"]
    is_head = np.genfromtxt(ROOT / "conf/data/groundwater-observations.csv", str, delimiter=",")[1:, 3] == "head"
    heads = np.array(json.loads(infgmc("evaluate", GROUNDWATER, "--field", truth_file))["predicted"])[is_head]

    def row(name: str, west: str, east: str) -> list[object]:
        result = run(f"boundaries-{name}", GROUNDWATER, f"model.head.west={west} model.head.east={east}")
        nodes = result.nodes()
        drawn = zarr.open(str(result.folder / "draws.zarr"), mode="r")["posterior/predicted"][:][:, :, is_head]
        low, high = np.quantile(drawn, [0.05, 0.95], axis=(0, 1))
        sides = "; ".join(f"{each['q5']:.1f} to {each['q95']:.1f}" for each in result["unknowns"].values())
        field = 100 * float(np.mean((nodes["q5"] <= truth) & (truth <= nodes["q95"])))
        covered = f"{np.sum((low <= heads) & (heads <= high))} of {len(heads)}"
        return [name, result["converged"], result.wall_seconds, field, covered, sides]

    cases = [("true", "120", "105"), ("wrong", "122", "103"), ("unknown", "{normal=[122,2]}", "{normal=[103,2]}")]
    header = ["Boundary heads", "Converged", "Seconds", "Field in 90% intervals, %", "Heads", "West; east"]
    table("Boundary heads", header, (row(*case) for case in cases))
