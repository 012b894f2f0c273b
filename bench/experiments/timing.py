"""What bench/speed and bench/irregular share: programs on one core, and tables of their times."""

import functools
import math
import os
import statistics
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

BENCH = Path(__file__).resolve().parents[1]
WORK = BENCH / "target" / "speed"
JAVA = Path(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
PLAIN = ["-Xmx2g", "-XX:+UseParallelGC"]
VECTORS = [*PLAIN, "--add-modules=jdk.incubator.vector", "-XX:PerMethodTrapLimit=100000"]
# One thread, and no MPI daemon or network transport for FEniCS.
ONE_CORE = {
    "OMP_NUM_THREADS": "1",
    "OMP_THREAD_LIMIT": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "OMPI_MCA_ess_singleton_isolated": "1",
    "OMPI_MCA_btl": "self",
}


def run(*command: object, folder: Path = WORK, **environment: str) -> str:
    words = [str(word) for word in command]
    variables = os.environ | ONE_CORE | environment
    WORK.mkdir(parents=True, exist_ok=True)
    try:
        done = subprocess.run(words, cwd=folder, env=variables, capture_output=True, text=True)
    except FileNotFoundError:
        sys.exit(f"{words[0]} is not installed; see {sys.argv[0]} --help.")
    if done.returncode != 0:
        sys.exit(f"{done.stdout}{done.stderr}\n{words[0]} failed; see {sys.argv[0]} --help for what it needs.")
    return done.stdout


@functools.cache
def class_path() -> str:
    run("mvn", "-B", "-q", "-f", BENCH.parent / "pom.xml", "-Dquick", "-Pbench", "-pl", "bench", "-am", "compile")
    return f"{BENCH / 'target/classes'}{os.pathsep}{(BENCH / 'target/classpath.txt').read_text()}"


@functools.cache
def cholmod_program() -> Path:
    run("cc", "-O2", "-o", "cholmod", BENCH / "baselines/cholmod.c", "-lcholmod", "-lm")
    return WORK / "cholmod"


def figure(value: float) -> str:
    return f"{value:.{max(0, 2 - math.floor(math.log10(value)))}f}"


def spread(values: Sequence[float]) -> str:
    return f"{figure(statistics.median(values))} ({figure(min(values))}-{figure(max(values))})"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n{title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print(f"| {' | '.join(row)} |", flush=True)
