"""The default problem without its adjoint."""

from argparse import Namespace
from pathlib import Path

import numpy as np

from .runs import REFERENCE, ROOT, Run, command, fresh, infgmc, read_csv, run, table


def posed(home: Path, cells: int) -> Path:
    values = read_csv(ROOT / "conf/data/elliptic-observations.csv")["value"]
    np.savetxt(home / "data.csv", values, header="value", comments="")
    conf = home / f"cells-{cells}.conf"
    conf.write_text(
        f"model {{ type = io.infgmc.bench.BlackBoxModel, parameters.cells = {cells} }}\n"
        "prior { type = exponential, sd = 1.25, length = 0.125 }\n"
        "data { file = data.csv, noise-sd = 0.01 }\n"
    )
    return conf


def errors(result: Run) -> list[object]:
    """Against the reference, which is on the default mesh alone."""
    nodes, reference = result.nodes(), read_csv(REFERENCE)
    if len(nodes) != len(reference):
        return ["", "", ""]
    means = (nodes["mean"] - reference["mean"]) / np.hypot(nodes["mcse_mean"], reference["mcse_mean"])
    return [np.sqrt(np.mean(means**2)), np.abs(means).max(), 100 * np.abs(nodes["sd"] / reference["sd"] - 1).max()]


def row(home: Path, cells: int, kernel: str) -> list[object]:
    settings = f"kernel={kernel} draws=1000 thin=100"
    result = run(f"blackbox-{cells}-{kernel}", posed(home, cells), settings, INFGMC_CLASSPATH=str(home))
    ess, warmup, sampling = result["ess_bulk.min"], result["solves.warmup"], result["solves.sampling"]
    rates = [1000 * ess / sampling, 1000 * ess / (warmup + sampling)]
    return [result["dimension"], f"`{kernel}`", result["converged"], warmup, ess, *rates, *errors(result)]


def blackbox(_: Namespace) -> None:
    """`auto` and `pcn` on the default problem with its adjoint hidden, in 400,000 solves each."""
    home = fresh("blackbox")
    infgmc("--version")
    source = ROOT / "bench/src/main/java/io/infgmc/bench/BlackBoxModel.java"
    command("javac", "-cp", ROOT / "jobs/target/infgmc.jar", "-d", home, source)
    header = ["Unknowns", "Kernel", "Converged", "Solves in warm-up", "Min ESS", "Per 1000 solves", "With warm-up"]
    table(
        "Without an adjoint",
        [*header, "Means, rms errors", "Worst mean", "Worst sd, %"],
        (row(home, cells, kernel) for cells in (10, 40) for kernel in ("auto", "pcn")),
    )
