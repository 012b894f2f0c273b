"""The diffusion model: its examples, and the pumping tests of Lauswiesen."""

import csv
import sys
from argparse import Namespace
from pathlib import Path

import numpy as np
import zarr

from .runs import ROOT, Run, fresh, read_csv, run, table

STORAGE, NOISE_SD = float(np.exp(-3.24)), 0.006
KNOWN = f"model.storage={STORAGE} data.noise-sd={NOISE_SD}"
LAUSWIESEN = """
model {
  type = diffusion
  outline = outline.csv
  size = 400
  boundary.outline.head = 0
  storage { log-normal = [0.05, 1] }
  wells = "WELLS"
}
prior { type = exponential, mean = -3.65, sd = 1, length = 13 }
data { file = drawdowns.csv, noise-sd { log-normal = [0.005, 1] } }
"""


def examples(_: Namespace) -> None:
    """The three examples of the diffusion model, with default settings."""

    def row(name: str) -> list[object]:
        result = run(name, ROOT / f"conf/{name}.conf")
        nodes, truth = result.nodes(), read_csv(ROOT / f"conf/data/{name}-truth.csv")["value"]
        covered = 100 * np.mean((nodes["q5"] <= truth) & (truth <= nodes["q95"]))
        solves = result["solves.warmup"] + result["solves.sampling"]
        effort = [result["draws"], solves, result["ess_bulk.min"], result.wall_seconds]
        return [name, len(nodes), result["converged"], *effort, covered]

    header = ["Example", "Vertices", "Converged", "Draws", "Solves", "Least ESS", "Seconds"]
    table("Examples", [*header, "Truth in 90% intervals, %"], map(row, ["valley", "pumping", "block"]))


def invert(source: Path, rows: list[dict[str, str]], left_out: str, settings: str) -> Run:
    """A test that is left out stays among the outputs, with a noise that takes all weight from it."""
    name = f"lauswiesen-{left_out or 'all'}"
    folder = fresh(f"{name}-input")
    folder.mkdir()
    angles = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    outline = np.column_stack([60 + 800 * np.cos(angles), 27 + 800 * np.sin(angles)])
    np.savetxt(folder / "outline.csv", outline, fmt="%.0f", delimiter=",", header="x,y", comments="")
    with (folder / "drawdowns.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, [*rows[0], "sd"])
        writer.writeheader()
        writer.writerows(row | {"sd": 1e3 if row["experiment"] == left_out else ""} for row in rows)
    (folder / "site.conf").write_text(LAUSWIESEN.replace("WELLS", str(source.resolve() / "wells.csv")))
    return run(name, folder / "site.conf", settings)


def pooled(result: Run, name: str) -> np.ndarray:
    """An array of the posterior, as (draw of any chain, column)."""
    draws = np.asarray(zarr.open(str(result.folder / "draws.zarr"), mode="r")["posterior"][name][:])
    return draws.reshape(draws.shape[0] * draws.shape[1], -1)


def lauswiesen(options: Namespace) -> None:
    """Four real pumping tests: the fit to all, or with --without each named test from the other three."""
    if options.published is None:
        sys.exit("Give --published the folder that holds drawdowns.csv and wells.csv.")
    source = Path(options.published)
    with (source / "drawdowns.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    observed = np.array([float(row["value"]) for row in rows])

    def row(left_out: str) -> list[object]:
        result = invert(source, rows, left_out, KNOWN if options.known else "")
        judged = np.array([left_out in ("", row["experiment"]) for row in rows])
        draws = pooled(result, "predicted")[:, judged]
        storage = STORAGE if options.known else pooled(result, "model.storage")
        noise = NOISE_SD if options.known else pooled(result, "data.noise-sd")
        residual = 1000 * np.sqrt(np.mean((draws.mean(axis=0) - observed[judged]) ** 2))
        noisy = draws + noise * np.random.default_rng(1).standard_normal(draws.shape)
        low, high = np.quantile(noisy, [0.05, 0.95], axis=0)
        covered = 100 * np.mean((low <= observed[judged]) & (observed[judged] <= high))
        effort = [len(result.nodes()), result["converged"], result["ess_bulk.min"], result.wall_seconds]
        numbers = [np.median(storage), 1000 * np.median(noise)]
        return [left_out or "None", *effort, *numbers, residual, covered]

    header = ["Left out", "Vertices", "Converged", "Least ESS", "Seconds", "S", "Noise, mm", "Rms residual, mm"]
    table("Lauswiesen", [*header, "In 90% intervals, %"], map(row, options.without or [""]))
