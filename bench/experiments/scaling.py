"""How the cost grows with the mesh, the data, the cores and the chains."""

import json
from argparse import Namespace
from collections.abc import Iterator

from .runs import ELLIPTIC, fresh, lattice, run, simulated, table


def mesh(options: Namespace) -> None:
    """Acceptance and ESS per iteration at a fixed step and path, as the mesh is refined."""

    def row(cells: int) -> list[object]:
        result = run("mesh", ELLIPTIC, f"model.cells={cells} chains=2 warmup=96 subspace.lag=12 draws=400 step=0.12 path=1.57 forces=exact")
        figures = [result["lis_rank"], result["acceptance"], result["ess_bulk.median"] / 800, result["misfit.ess_bulk"] / 800]
        return [cells, result["dimension"], *figures, result.wall_seconds]

    header = ["Cells", "Unknowns", "Rank", "Acceptance", "Median ESS per iteration", "The misfit's", "Wall, s"]
    table("Mesh independence", header, map(row, options.cells))


def forces(options: Namespace) -> None:
    """The default run with forces from the model itself, and from a mesh of half the cells."""

    def row(cells: int, source: str) -> list[object]:
        result = run("forces", ELLIPTIC, f"model.cells={cells} draws=1000 forces={source}")
        ess, seconds = result["ess_bulk.min"], result["seconds.sampling"]
        figures = [result["acceptance"], ess, result.ess_of_squares(), seconds, ess / result["seconds.kernel"]]
        return [cells, source, *figures, result.wall_seconds, ess / result.wall_seconds]

    header = ["Cells", "Forces", "Acceptance", "Min ESS", "Of squares", "Sampling, s", "Per core-second", "Wall, s", "Per second of that"]
    table("Coarse forces", header, (row(cells, source) for cells in options.cells for source in ("exact", "coarse")))


def observations(_: Namespace) -> None:
    """The cost of a Hessian, as sensors grow in number with their information fixed, and then sharper."""

    def row(side: int, noise: float) -> list[object]:
        settings = simulated("observations", lattice(0.05, 0.95, side), f"model.cells=25 data.noise-sd={noise}")
        result = run("observations", ELLIPTIC, f"{settings} warmup=96 subspace.lag=16 draws=100")
        return [side * side, noise, result["lis_rank"], result["solves.warmup"], result["seconds.warmup"], result["acceptance"]]

    rows = (row(side, noise) for side, noise in [(25, 0.1), (50, 0.2), (50, 0.05)])
    table("Many observations", ["Sensors", "Noise sd", "Rank", "Warm-up solves", "Warm-up, s", "Acceptance"], rows)


def cores(_: Namespace) -> None:
    """The sampling phase of the main job on one thread and on two."""
    results = {count: run(f"cores{count}", ELLIPTIC, "forces=exact", options=["--master", f"local[{count}]"]) for count in (1, 2)}
    rows = [
        [count, result["seconds.sampling"], results[1]["seconds.sampling"] / result["seconds.sampling"]]
        + [100 * (1 - result["seconds.kernel"] / count / result["seconds.sampling"])]
        for count, result in results.items()
    ]
    table("Cores", ["Threads", "Sampling, s", "Speed-up", "Outside the kernel, %"], rows)


def size(_: Namespace) -> None:
    """Many chains and many draws, with driver and executors together in a 1 GB heap."""

    def row(cells: int, chains: int, draws: int) -> list[object]:
        result = run("size", ELLIPTIC, f"model.cells={cells} chains={chains} draws={draws} forces=exact", INFGMC_HEAP="1g")
        seconds = [result[f"seconds.{phase}"] for phase in ("warmup", "sampling", "diagnostics")]
        return [cells, chains, draws, *seconds, 1000 * (seconds[1] + seconds[2]) / chains / draws, result["converged"]]

    rows = (row(*case) for case in [(40, 4, 1000), (40, 4, 10000), (8, 32, 1000), (8, 256, 1000)])
    header = ["Cells", "Chains", "Draws", "Warm-up, s", "Sampling, s", "Diagnostics, s", "ms per draw", "Converged"]
    table("Size", header, rows)


def rounds(_: Namespace) -> None:
    """Bytes to the driver and the driver's own time in a round of warm-up, from Spark's event log."""

    def rows() -> Iterator[list[object]]:
        for chains in (4, 32, 256, 1000):
            log = fresh("events")
            log.mkdir()
            properties = ["enabled=true", f"dir={log}", "compress=false", "rolling.enabled=false"]
            options = [f"--conf=spark.eventLog.{word}" for word in properties]
            run("rounds", ELLIPTIC, f"chains={chains} warmup=10 subspace.lag=1 draws=1", options, INFGMC_HEAP="1g")
            events = [json.loads(line) for line in next(log.glob("local-*")).read_text().splitlines()]
            yield [chains, *per_round(events)]

    table("One round", ["Chains", "Chains' results, MB", "Subspace's, MB", "Shuffled, MB", "Driver alone, s"], rows())


def per_round(events: list[dict], first: int = 3, last: int = 7) -> list[float]:
    """Means over the rounds between two subspace updates. The driver is alone while no task runs."""
    names, starts = {}, {}
    for job in (event for event in events if event["Event"] == "SparkListenerJobStart"):
        name = job["Properties"]["spark.job.description"]
        starts.setdefault(name, job["Submission Time"])
        names |= dict.fromkeys(job["Stage IDs"], name)
    begin, end = (starts[f"infgmc: subspace update {k}"] for k in (first, last))
    tasks = [e for e in events if e["Event"] == "SparkListenerTaskEnd" and begin <= e["Task Info"]["Launch Time"] < end]

    def results(kind: str) -> int:
        return sum(task["Task Metrics"]["Result Size"] for task in tasks if kind in names[task["Stage ID"]])

    shuffled = sum(task["Task Metrics"]["Shuffle Write Metrics"]["Shuffle Bytes Written"] for task in tasks)
    idle, busy_until = 0, begin
    for info in sorted((task["Task Info"] for task in tasks), key=lambda info: info["Launch Time"]):
        idle += max(0, info["Launch Time"] - busy_until)
        busy_until = max(busy_until, info["Getting Result Time"] or info["Finish Time"])
    totals = [results("warm-up") / 1e6, (results("subspace") + results("fields")) / 1e6, shuffled / 1e6, (idle + end - busy_until) / 1e3]
    return [total / (last - first) for total in totals]
