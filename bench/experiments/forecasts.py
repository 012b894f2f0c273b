"""Forecasts: their coverage, time and memory."""

import json
import os
import time
from argparse import Namespace

import numpy as np

from . import timing
from .runs import ELLIPTIC, ROOT, command, fresh, infgmc, run, table
from .unknowns import OPENED


def coverage(options: Namespace) -> None:
    """How often the 90% interval of a new well's drawdown holds the truth, over --runs simulated sites."""
    infgmc("--version")
    class_path = f"{timing.class_path()}{os.pathsep}{ROOT}/jobs/dist/target/spark/jars/*"
    opened = [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in OPENED]
    program = [timing.JAVA, *timing.VECTORS, *opened, "-cp", class_path, "io.infgmc.bench.ForecastCoverage"]
    lines = command(*program, options.runs, fresh("coverage"), SPARK_LOCAL_IP="127.0.0.1").splitlines()
    sites = [json.loads(line) for line in lines if line.startswith("{")]
    truth, low, high = (np.array([site[name] for site in sites]) for name in ("truth", "q5", "q95"))
    shares = [100 * np.mean(where, axis=0) for where in (truth < low, (low <= truth) & (truth <= high), truth > high)]
    error = 100 * (0.9 * 0.1 / len(sites)) ** 0.5
    rows = ([place, *(float(share[k]) for share in shares), error] for k, place in enumerate(["Near", "Far"]))
    title = f"Coverage: {len(sites)} sites, of which {sum(site['converged'] for site in sites)} converged"
    table(title, ["From the well", "Truth below, %", "Inside, %", "Above, %", "Monte Carlo error of inside"], rows)


def predict(_: Namespace) -> None:
    """The time of a map of heads from the default run, and from ten times its draws, in the least heap of Spark."""

    def row(name: str, settings: str, heap: str) -> list[object]:
        result = run(name, ELLIPTIC, settings)
        began = time.monotonic()
        infgmc("predict", result.folder, "--name", "heads", INFGMC_HEAP=heap)
        seconds = time.monotonic() - began
        draws = result["chains"] * result["draws"]
        return [draws, 8e-6 * draws * result["dimension"], heap, seconds]

    cases = [("default", "", "4g"), ("long", "kernel=pcn warmup=100 draws=10000", "512m")]
    table("Predict", ["Draws", "Their size, MB", "Heap", "Seconds"], (row(*case) for case in cases))
