"""Samples the posterior of an inverse problem with infgmc. This package drives its launcher, and holds no sampler."""

from ._launcher import BadInputError, InfgmcError, InfgmcWarning, LauncherNotFoundError, Progress, RunStoppedError
from ._runs import open_run, resume, run, summary

__all__ = [
    "BadInputError",
    "InfgmcError",
    "InfgmcWarning",
    "LauncherNotFoundError",
    "Progress",
    "RunStoppedError",
    "open_run",
    "resume",
    "run",
    "summary",
]
