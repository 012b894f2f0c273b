#!/usr/bin/env python3
"""Times the jet's misfit and gradient against the numpy solver rans_jet.py, on one core, at the same fields.

Both solvers start each solve from one anchor's solution, precondition with its factors, and stop at the same residual.
Exits with status 1 if their answers differ. Needs numpy 2 and scipy.
"""
import argparse
import csv
import importlib.util
import json
import os
import subprocess
import sys
import time
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
import numpy as np  # noqa: E402  (it reads the thread limits when it loads)

ROOT = Path(__file__).resolve().parents[2]
NEWTON_TOLERANCE = 1e-10
LARGEST_DISAGREEMENT = 1e-5


def run_java(draws):
    subprocess.run([ROOT / "bin/infgmc", "--version"], check=True, stdout=subprocess.DEVNULL)  # builds the jar
    java = Path(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
    jars = f"{ROOT}/jobs/target/infgmc.jar:{ROOT}/jobs/dist/target/spark/jars/*"
    command = [java, "--add-modules=jdk.incubator.vector", "-XX:PerMethodTrapLimit=100000", "-XX:+UseParallelGC", "-cp", jars,
               ROOT / "bench/jet/JetTiming.java", ROOT / "conf/jet.conf", str(draws)]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def hat_weights(lines, position):
    return np.array([np.interp(position, lines, unit) for unit in np.eye(len(lines))])


class NumpyJet:
    """rans_jet.py with the data of conf/jet.conf, whose sensors of U and k all lie clear of the inlet, outlet and top."""

    def __init__(self, path, anchor):
        spec = importlib.util.spec_from_file_location("rans_jet", path)
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        self.jet = jet = module.Jet()
        self.sensors = []
        with open(ROOT / "conf/data/jet-observations.csv", newline="") as file:
            for row in csv.DictReader(file):
                variable, xs = {"U": (0, jet.xf[1:]), "k": (2, jet.xc)}[row["quantity"]]
                weights = np.outer(hat_weights(jet.yc, float(row["y"])), hat_weights(xs, float(row["x"])))
                self.sensors.append((variable, weights, float(row["value"]), float(row["sd"])))
        m = np.reshape(anchor, (jet.ny, jet.nx))
        self.start, _ = jet.solve(jet.initial_state(), m, 0.1, tol=NEWTON_TOLERANCE)
        self.factors = module.Frozen(jet.jacobian(self.start, m), self.start)

    def measure(self, field):
        m = np.reshape(field, (self.jet.ny, self.jet.nx))
        began = time.perf_counter()
        state, _ = self.jet.solve(self.start, m, 1000, self.factors, tol=NEWTON_TOLERANCE)
        misfit_seconds = time.perf_counter() - began
        k = np.exp(state[..., 2])
        misfit, slopes = 0, np.zeros_like(state)
        for variable, weights, value, sd in self.sensors:
            quantity, chain = (k, k) if variable == 2 else (state[..., 0], 1)
            residual = (np.sum(weights * quantity) - value) / sd
            misfit += residual**2 / 2
            slopes[..., variable] += residual / sd * weights * chain
        gradient = self.jet.gradient(state, m, slopes).ravel()
        return dict(misfit=misfit, gradient=gradient, misfit_seconds=misfit_seconds, seconds=time.perf_counter() - began)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rans_jet", type=Path, help="the path of rans_jet.py")
    parser.add_argument("--draws", type=int, default=20)
    arguments = parser.parse_args()
    if not arguments.rans_jet.is_file():
        parser.error(f"{arguments.rans_jet} is not a file")
    if int(np.__version__.split(".")[0]) < 2:
        parser.error("use numpy 2: rans_jet.py's Jacobian needs exp to repeat to the last bit, and numpy 1.24's does not")
    sys.dont_write_bytecode = True

    java = run_java(arguments.draws)
    ours = java["draws"]
    reference = NumpyJet(arguments.rans_jet, java["anchor"])
    theirs = [reference.measure(draw["field"]) for draw in ours]

    def mean(results, key):
        return np.mean([result[key] for result in results])

    for label, key in (("misfit", "misfit_seconds"), ("misfit and gradient", "seconds")):
        print(f"{label}: infgmc {mean(ours, key):.3f} s (slowest {max(draw[key] for draw in ours):.3f}),"
              f" rans_jet.py {mean(theirs, key):.3f} s, ratio {mean(theirs, key) / mean(ours, key):.1f}")
    print(f"{len(reference.sensors)} adjoints at once: {mean(ours, 'jacobian_seconds'):.3f} s;"
          f" a new anchor: {java['anchor_seconds']:.3f} s")
    print(f"heap per solver: {java['bytes'] / 1e6:.0f} MB (declared {java['declared_bytes'] / 1e6:.0f})")
    misfits = max(abs(a["misfit"] / b["misfit"] - 1) for a, b in zip(ours, theirs))
    gradients = max(np.linalg.norm(a["gradient"] - b["gradient"]) / np.linalg.norm(b["gradient"])
                    for a, b in zip(ours, theirs))
    print(f"mean misfit {mean(ours, 'misfit'):.1f}; largest relative difference: misfit {misfits:.1e},"
          f" gradient {gradients:.1e}")
    return 0 if misfits < LARGEST_DISAGREEMENT and gradients < LARGEST_DISAGREEMENT else 1


if __name__ == "__main__":
    sys.exit(main())
