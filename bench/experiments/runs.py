"""Running infgmc, and reading what it leaves."""

import functools
import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import zarr

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "bench" / "target" / "sampling"
ELLIPTIC = ROOT / "conf" / "elliptic.conf"
REFERENCE = ROOT / "driver/src/test/resources/reference/elliptic-posterior.csv"
HEAD = ROOT / "bin/infgmc"
RELEASE_COMMIT = "aef5de2df0d9a7b98fff640e47576cc6bccbbc88"


@dataclass(frozen=True)
class Run:
    folder: Path
    wall_seconds: float = float("nan")

    def __getitem__(self, path: str) -> Any:
        """A field of summary.json, such as "ess_bulk.min"."""
        value = json.loads((self.folder / "summary.json").read_text())
        for name in path.split("."):
            value = value[name]
        return value

    def ess_per_core_second(self) -> float:
        return float(self["ess_bulk.min"] / self["seconds.kernel"])

    def nodes(self) -> np.ndarray:
        return read_csv(self.folder / "summary.csv")

    def draws(self) -> np.ndarray:
        """As (chain, draw, node)."""
        return zarr.open(str(self.folder / "draws.zarr"), mode="r")["posterior/u"][:]

    def ess_of_squares(self) -> float:
        """The least ESS of squared deviations over the nodes, by Geyer's initial positive sequence."""
        draws = self.draws()
        squares = (draws - draws.mean(axis=(0, 1))) ** 2
        squares -= squares.mean(axis=(0, 1))
        variance = (squares**2).mean(axis=(0, 1))
        length, live, pairs = squares.shape[1], np.arange(squares.shape[2]), np.zeros(squares.shape[2])
        for lag in range(0, length - 1, 2):
            pair = sum((squares[:, k:] * squares[:, : length - k]).mean(axis=(0, 1)) for k in (lag, lag + 1))
            live, squares = live[pair > 0], squares[:, :, pair > 0]
            if not live.size:
                break
            pairs[live] += pair[pair > 0] / variance[live]
        return draws.shape[0] * length / (2 * pairs.max() - 1)


def read_csv(path: Path) -> np.ndarray:
    return np.genfromtxt(path, delimiter=",", names=True)


def command(*words: object, **environment: str) -> str:
    done = subprocess.run([str(word) for word in words], env=os.environ | environment, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{done.stdout}{done.stderr}\nFailed: {' '.join(map(str, words))}")
    return done.stdout


@functools.cache
def release() -> Path:
    """The launcher of release 0.1.0, built from this repository's history."""
    home = WORK.parent / f"release-{RELEASE_COMMIT[:7]}"
    if not (home / "bin/infgmc").exists():
        shutil.rmtree(home, ignore_errors=True)
        command("git", "clone", "--quiet", "--no-checkout", ROOT, home)
        command("git", "-C", home, "checkout", "--quiet", RELEASE_COMMIT)
    command(home / "bin/infgmc", "--version")
    return home / "bin/infgmc"


def versions() -> dict[str, Path]:
    return {"0.1.0": release(), "now": HEAD}


def infgmc(*words: object, settings: str = "", launcher: Path = HEAD, **environment: str) -> str:
    """Settings are separated by spaces; a key without a section is the sampler's."""
    sections = ("model.", "prior.", "data.", "compare.")
    keys = [word if word.startswith(sections) else f"sampler.{word}" for word in settings.split()]
    return command(launcher, *words, *(f"--set={key}" for key in keys), **environment)


def fresh(name: str) -> Path:
    shutil.rmtree(WORK / name, ignore_errors=True)
    WORK.mkdir(parents=True, exist_ok=True)
    return WORK / name


def run(name: str, conf: Path, settings: str = "", options: Sequence[object] = (), launcher: Path = HEAD, **environment: str) -> Run:
    infgmc("--version", launcher=launcher)  # Builds, if need be, off the clock.
    folder, began = fresh(name), time.monotonic()
    infgmc("run", conf, "--out", folder, *options, settings=settings, launcher=launcher, **environment)
    return Run(folder, time.monotonic() - began)


def compare(name: str, conf: Path, settings: str, entries: dict[str, str]) -> dict[str, Run]:
    """Several samplers in one JVM, by label."""
    own = [f"compare.{label}.{word}" for label, words in entries.items() for word in words.split()]
    folder = fresh(name)
    infgmc("compare", conf, "--out", folder, settings=f"{settings} compare.kernels=[{','.join(entries)}] {' '.join(own)}")
    return {label: Run(folder / label) for label in entries}


def simulated(name: str, sensors: np.ndarray, settings: str) -> str:
    """The settings of the elliptic problem with data from a prior draw at these sensors."""
    folder = fresh(f"{name}-data")
    folder.mkdir()
    np.savetxt(folder / "sensors.csv", sensors, delimiter=",", header="x,y", comments="")
    out = ["--out", folder / "data.csv", "--field-out", folder / "truth.csv"]
    infgmc("simulate", ELLIPTIC, *out, "--seed", 5, settings=f"{settings} data.file={folder / 'sensors.csv'}")
    return f"{settings} data.file={folder / 'data.csv'} data.truth={folder / 'truth.csv'}"


def lattice(low: float, high: float, count: int) -> np.ndarray:
    line = np.linspace(low, high, count)
    return np.array([(x, y) for y in line for x in line])


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(cell(value) for value in row)} |", flush=True)


def cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return str(value)
