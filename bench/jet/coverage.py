#!/usr/bin/env python3
"""Checks that a twin experiment's 90% bands cover the true field about as they should.

Nearby cells are in or out together, so the share covered scatters widely about 90%. But a truth that was drawn from the
prior is, given the data, one more posterior draw. So its share is judged against the shares of the run's own draws, and so
is its distance from the posterior mean. Exits with status 1 if either is outside their central 99%. Needs numpy and zarr.
"""
import argparse
import sys
from pathlib import Path

import numpy as np
import zarr

ROOT = Path(__file__).resolve().parents[2]


def read_table(path):
    return np.genfromtxt(path, delimiter=",", names=True)


def judge(label, of_truth, of_draws):
    low, middle, high = np.quantile(of_draws, [0.005, 0.5, 0.995])
    fits = low <= of_truth <= high
    print(f"{label}: {of_truth:.3f}; the draws have median {middle:.3f} and 99% in [{low:.3f}, {high:.3f}]:"
          f" {'as expected' if fits else 'OUTSIDE'}")
    return fits


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("run", type=Path, help="the folder of a finished run")
    parser.add_argument("--truth", type=Path, default=ROOT / "conf/data/jet-truth.csv", help="x,y,value in node order")
    parser.add_argument("--prior-sd", type=float, default=0.2)
    arguments = parser.parse_args()
    for file in (arguments.run / "summary.csv", arguments.truth):
        if not file.is_file():
            parser.error(f"{file} is not a file")
    summary, truth = read_table(arguments.run / "summary.csv"), read_table(arguments.truth)
    if len(summary) != len(truth) or not all(np.allclose(summary[axis], truth[axis]) for axis in "xy"):
        parser.error(f"the nodes of {arguments.truth} are not the run's")
    draws = zarr.open(str(arguments.run / "draws.zarr/posterior/u"), mode="r")[:].reshape(-1, len(truth))

    informed = summary["sd"] < 0.75 * arguments.prior_sd
    fits = []
    for name, cells in (("all", np.ones(len(truth), bool)), ("informed", informed)):
        if not cells.any():
            continue
        nodes = summary[cells]

        def covered(field):
            return np.mean((nodes["q5"] <= field) & (field <= nodes["q95"]), axis=-1)

        def distance(field):
            return np.sqrt(np.mean((field - nodes["mean"]) ** 2, axis=-1))

        true_values = truth["value"][cells]
        print(f"{name} cells ({cells.sum()}), where the truth's root mean square is {np.sqrt(np.mean(true_values**2)):.3f}")
        fits.append(judge("  share inside the 90% band", covered(true_values), covered(draws[:, cells])))
        fits.append(judge("  rms distance from the mean", distance(true_values), distance(draws[:, cells])))
    return 0 if all(fits) else 1


if __name__ == "__main__":
    sys.exit(main())
