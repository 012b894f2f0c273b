"""Many short chains: whether they are right, and how much sooner."""

from argparse import Namespace
from collections.abc import Iterator

import numpy as np

from .runs import ELLIPTIC, REFERENCE, ROOT, Run, command, fresh, infgmc, read_csv, release, run, table

OPEN = "warmup=auto draws=auto"
MANY = f"chains=64 {OPEN}"


def warmup(result: Run) -> int:
    return int(result["rounds"][-1]["iteration"])


def chains(_: Namespace) -> None:
    """The main job with 64 chains, against the reference posterior."""
    reference = read_csv(REFERENCE)

    def row(seed: int) -> list[object]:
        result = run("chains", ELLIPTIC, f"{MANY} seed={seed}")
        nodes = result.nodes()
        errors = np.abs(nodes["mean"] - reference["mean"]) / np.hypot(nodes["mcse_mean"], reference["mcse_mean"])
        sds = 100 * np.abs(nodes["sd"] / reference["sd"] - 1)
        lengths = [warmup(result), result["draws"], result["solves.longest_path"], result["nested.ess_min"]]
        return [seed, result["converged"], *lengths, np.sqrt(np.mean(errors**2)), errors.max(), sds.max()]

    header = ["Seed", "Converged", "Warm-up", "Draws", "Longest path", "Least ESS"]
    table("64 chains", [*header, "Means, rms errors", "Worst mean", "Worst sd, %"], map(row, range(1, 6)))


def paths(_: Namespace) -> None:
    """The longest path of 64 chains, beside the solves of each of 4 chains in release 0.1.0."""
    cases = {
        "Linear": (ROOT / "conf/linear.conf", []),
        "Groundwater": (ROOT / "conf/groundwater.conf", []),
        "Elliptic, 10 cells": (ELLIPTIC, ["model.cells=10"]),
        "Elliptic, 10 cells, noise sd 0.1": (ELLIPTIC, ["model.cells=10", "data.noise-sd=0.1"]),
        "Elliptic, 10 cells, Matérn 1.5": (ELLIPTIC, ["model.cells=10", "prior.type=matern", "prior.smoothness=1.5"]),
    }

    def rows() -> Iterator[list[object]]:
        for label, (conf, keys) in cases.items():
            old = run("release", conf, " ".join(keys), launcher=release())
            each = (old["solves.warmup"] + old["solves.sampling"]) / 4
            new = run("paths", conf, f"{' '.join(keys)} {MANY}")
            path = new["solves.longest_path"]
            yield [label, each, new["converged"], path, each / path]

    table("Paths", ["Problem", "Each of 4 chains", "Converged", "Longest path of 64", "Ratio"], rows())


def wait(_: Namespace) -> None:
    """The wall time of 4 chains and of 64 on local[64], with a model that sleeps 20 ms in each solve."""
    home = fresh("sleeping")
    infgmc("--version")
    source = ROOT / "bench/src/main/java/io/infgmc/bench/SleepingModel.java"
    command("javac", "-cp", ROOT / "jobs/target/infgmc.jar", "-d", home, source)
    values = read_csv(ROOT / "conf/data/elliptic-observations.csv")["value"]
    np.savetxt(home / "data.csv", values, header="value", comments="")
    conf = home / "sleeping.conf"
    conf.write_text(
        "model.type = io.infgmc.bench.SleepingModel\n"
        "prior { type = exponential, sd = 1.25, length = 0.125 }\n"
        "data { file = data.csv, noise-sd = 0.01 }\n"
    )

    def row(settings: str) -> list[object]:
        result = run("wait", conf, settings, ["--master", "local[64]"], INFGMC_CLASSPATH=str(home))
        return [f"`{settings}`", result["converged"], result["solves.longest_path"], result.wall_seconds]

    table(
        "The wait",
        ["Settings", "Converged", "Longest path", "Wall, s"],
        map(row, [MANY, f"chains=4 {OPEN}", "chains=4"]),
    )


def thousand(_: Namespace) -> None:
    """1000 chains of the linear example."""

    def row(settings: str) -> list[object]:
        result = run("thousand", ROOT / "conf/linear.conf", f"chains=1000 {settings}")
        return [result["converged"], warmup(result), result["draws"], result.wall_seconds]

    table("1000 chains", ["Converged", "Warm-up", "Draws", "Wall, s"], map(row, [OPEN, ""]))
