"""Finds the launcher, runs one command, and turns what it reports into progress, warnings and exceptions."""

import json
import os
import shutil
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

BAD_INPUT = 2
HOW_TO_GET_IT = (
    "It is bin/infgmc in a clone of infgmc, which needs a JDK 17 and Maven, or in its package infgmc-VERSION.tar.gz, "
    "which needs only Java 17. Put that bin folder on the PATH, or set INFGMC_LAUNCHER to the file."
)


class InfgmcError(Exception):
    """Any failure that infgmc reports."""


class BadInputError(InfgmcError, ValueError):
    """Something that cannot work. The message names the cause and the cure."""


class RunStoppedError(InfgmcError, RuntimeError):
    """The run cannot go on for now. What it has done is kept, and `resume` continues it."""


class LauncherNotFoundError(InfgmcError, FileNotFoundError):
    """There is no launcher to drive."""


class InfgmcWarning(UserWarning):
    """Something about the input or the result that is no error, such as chains that have not converged."""


@dataclass(frozen=True)
class Progress:
    """How far a phase has come: `starting`, `warmup`, `sampling`, `tempering`, `diagnostics` or `finished`."""

    phase: str
    done: int
    total: int
    seconds: float
    message: str


Listener = Callable[[Progress], object]


class ProgressLine:
    """Draws one line again and again in a terminal or a notebook. A log gets a line for each phase."""

    def __init__(self) -> None:
        self.redraws = sys.stderr.isatty() or "ipykernel" in sys.modules
        self.phase = ""
        self.width = 0

    def __call__(self, progress: Progress) -> None:
        if self.redraws:
            print("\r" + progress.message.ljust(self.width), end="", file=sys.stderr, flush=True)
            self.width = len(progress.message)
        elif progress.phase != self.phase:
            print(progress.message, file=sys.stderr, flush=True)
        self.phase = progress.phase

    def end(self) -> None:
        if self.width:
            print(file=sys.stderr)


def find() -> str:
    named = os.environ.get("INFGMC_LAUNCHER")
    found = shutil.which(named or "infgmc")
    if found is None:
        fault = f"INFGMC_LAUNCHER is {named!r}, which is no program" if named else "The launcher is not on the PATH"
        raise LauncherNotFoundError(f"{fault}. {HOW_TO_GET_IT}")
    return found


def execute(arguments: Sequence[str], progress: bool | Listener) -> list[str]:
    """Returns the warnings that it gave on the way."""
    line = ProgressLine()
    listener = progress if callable(progress) else line if progress else None
    # In a session of its own, it hears of Ctrl-C once and from here, as it does in a notebook.
    with subprocess.Popen(
        [find(), *arguments, "--progress=json"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    ) as process:
        assert process.stderr is not None
        try:
            warned, last_words = follow(process.stderr, listener)
        except BaseException:
            # The run commits its work before it ends.
            process.terminate()
            process.communicate()
            raise
        finally:
            line.end()
    if process.returncode != 0:
        kind = BadInputError if process.returncode == BAD_INPUT else RunStoppedError
        raise kind(last_words or f"The launcher ended with status {process.returncode}.")
    return warned


def follow(lines: Iterable[str], listener: Listener | None) -> tuple[list[str], str]:
    """The warnings; and the error with what follows it, or else all that is no JSON, which a JVM or a build wrote."""
    warned: list[str] = []
    error: list[str] = []
    plain: list[str] = []
    for line in lines:
        if not line.startswith('{"event":'):
            plain.append(line.rstrip())
            continue
        event = json.loads(line)
        if event["event"] == "progress":
            if listener is not None:
                listener(Progress(*(event[name] for name in ("phase", "done", "total", "seconds", "message"))))
        elif event["event"] == "warning":
            warned.append(event["message"])
            warnings.warn(event["message"], InfgmcWarning, stacklevel=4)
        elif event["event"] == "error" or error:
            error.append(event["message"])
    return warned, "\n".join(error or plain)
