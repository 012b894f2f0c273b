"""SMC's accuracy, and its cost by kernel and by population."""

from argparse import Namespace

import numpy as np

from .runs import ELLIPTIC, REFERENCE, ROOT, Run, command, fresh, read_csv, run, table, versions

CONF = ROOT / "conf" / "elliptic-smc.conf"


def errors(result: Run, reference: np.ndarray) -> np.ndarray:
    """Of the means, in posterior sds."""
    return (result.nodes()["mean"] - reference["mean"]) / reference["sd"]


def root_mean_square(values: np.ndarray) -> float:
    return float(np.sqrt(np.mean(values**2)))


def evidence(result: Run) -> str:
    return f"{result['log_evidence']:.2f} ± {result['log_evidence_se']:.2f}"


def elliptic(options: Namespace) -> None:
    """conf/elliptic-smc.conf against the reference posterior, after one run of release 0.1.0."""
    reference = read_csv(REFERENCE)
    figures: list[list[float]] = []

    def row(version: str, seed: int) -> list[object]:
        result = run("smc", CONF, f"seed={seed}", launcher=versions()[version])
        error = errors(result, reference)
        claimed = np.hypot(result.nodes()["mcse_mean"], reference["mcse_mean"]) / reference["sd"]
        cost = [result["converged"], result.wall_seconds, len(result["stages"]), result["solves.sampling"]]
        if version == "now":
            figures.append([result.wall_seconds, result["solves.sampling"], root_mean_square(error), result["log_evidence"], result["log_evidence_se"]])
        return [version, seed, *cost, evidence(result), root_mean_square(error), root_mean_square(claimed), np.abs(error).max()]

    cases = [("0.1.0", 1), *(("now", seed) for seed in range(1, options.seeds + 1))]
    header = ["Version", "Seed", "Converged", "Wall, s", "Stages", "Solves", "Log evidence", "RMS error, sds", "Claimed", "Worst, sds"]
    table("SMC", header, (row(*case) for case in cases))
    walls, solves, misses, values, bars = np.array(figures).T
    means = [walls.mean(), solves.mean(), root_mean_square(misses), f"{values.mean():.2f}", values.std(ddof=1), root_mean_square(bars)]
    table("Over the seeds", ["Wall, s", "Solves", "RMS error, sds", "Log evidence", "Its sd", "Claimed"], [means])


def scatter(_: Namespace) -> None:
    """Whether the evidence's error bar holds, from many seeds on 8 cells."""
    results = (run("scatter", CONF, f"model.cells=8 seed={seed}") for seed in range(1, 21))
    values, claimed = np.array([(result["log_evidence"], result["log_evidence_se"]) for result in results]).T
    long = run("long", CONF, "model.cells=8 particles=8000 populations=16 correlation=0.05 seed=100")
    # Student's t with 7 degrees, for 8 populations.
    held = int(np.sum(np.abs(values - long["log_evidence"]) < 2.365 * claimed))
    row = [values.size, f"{values.mean():.2f}", values.std(ddof=1), root_mean_square(claimed), evidence(long), held]
    table("Scatter", ["Runs", "Mean", "Their sd", "Claimed", "A long run", "95% intervals that hold it"], [row])


def moves(_: Namespace) -> None:
    """The error that auto and pCN moves leave, at 8 cells, against long chains."""
    reference = run("smc-reference", ELLIPTIC, "model.cells=8 draws=10000").nodes()

    def row(kernel: str, most: int) -> list[object]:
        result = run("smc-moves", CONF, f"model.cells=8 particles=400 kernel={kernel} max-moves={most}")
        return [f"`{kernel}`", most, result["solves.sampling"], root_mean_square(errors(result, reference)), evidence(result)]

    rows = (row(*case) for case in [("auto", 1), ("auto", 50), ("pcn", 20), ("pcn", 100), ("pcn", 500)])
    table("Moves", ["Kernel", "max-moves", "Solves", "RMS error, sds", "Log evidence"], rows)


def particles(_: Namespace) -> None:
    """Up to 20,000 particles of dimension 6561 on two workers, with a 512 MB driver."""
    folder = fresh("smc-linear")
    folder.mkdir()
    np.savetxt(folder / "matrix.csv", np.random.default_rng(1).normal(size=(2, 6561)) / 81, delimiter=",")
    (folder / "data.csv").write_text("value\n0.3\n-0.5\n")
    conf = folder / "linear.conf"
    conf.write_text(
        "model { type = linear, matrix = matrix.csv }\nprior { type = independent, mean = 0, sd = 1 }\n"
        "data { file = data.csv, noise-sd = 0.5 }\nsampler.method = smc\n"
    )
    cluster = {"INFGMC_CLUSTER_DIR": str(folder / "cluster"), "INFGMC_CLUSTER_PORT": "0"}
    master = command(ROOT / "bin/infgmc-cluster", "start", **cluster).split()[-1]

    def row(count: int) -> list[object]:
        result = run("smc-particles", conf, f"particles={count}", ["--master", master], INFGMC_HEAP="512m")
        return [count, len(result["stages"]), result["seconds.total"], 1000 * result["seconds.total"] / count, evidence(result)]

    try:
        table("Particles", ["Particles", "Stages", "Time, s", "ms per particle", "Log evidence"], map(row, [5000, 20000]))
    finally:
        command(ROOT / "bin/infgmc-cluster", "stop", **cluster)
        fresh("smc-particles")
