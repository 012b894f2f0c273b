"""Writes a model that lives in this interpreter into files from which each executor can make a copy."""

import os
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

from ._launcher import BadInputError

LOADER = '''"""Made by the package infgmc."""

import pickle


def load():
    with open("model.pickle", "rb") as file:
        return pickle.load(file)
'''


def wrapped(function: Any, dimension: int, outputs: int) -> Any:
    # A local class is pickled whole, so the executors need not have this package.
    class Function:
        def __init__(self) -> None:
            self.forward, self.dimension, self.outputs = function, dimension, outputs

    return Function()


def own_modules() -> list[ModuleType]:
    """Those beside the script or under the working folder, which an executor could not import."""
    homes = [Path.cwd(), Path(sys.path[0] or ".").resolve()]
    installed = [Path(sys.prefix).resolve(), Path(sys.base_prefix).resolve(), Path(__file__).resolve().parent]

    def is_own(name: str, module: object) -> bool:
        file = getattr(module, "__dict__", {}).get("__file__")
        if not isinstance(module, ModuleType) or module.__name__ != name or not str(file).endswith(".py"):
            return False
        path = Path(str(file)).resolve()
        is_installed = {"site-packages", "dist-packages"} & set(path.parts) or any(
            path.is_relative_to(place) and not any(home.is_relative_to(place) for home in homes) for place in installed
        )
        return not is_installed and any(path.is_relative_to(home) for home in homes)

    return [module for name, module in list(sys.modules.items()) if is_own(name, module)]


def pickled(model: Any) -> bytes:
    registered = cloudpickle.list_registry_pickle_by_value()
    modules = [module for module in own_modules() if module.__name__ not in registered]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        return bytes(cloudpickle.dumps(model))
    except Exception as error:
        raise BadInputError(
            f"The model cannot be sent to executors: {error}. Make what cannot be pickled, such as a factorisation or "
            "an open file, in the first call of forward."
        ) from error
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def block(model: Any, folder: Path, files: list[str]) -> dict[str, Any]:
    """The configuration's `model`, for an object with a method `forward`."""
    (folder / "model.pickle").write_bytes(pickled(model))
    (folder / "pickled_model.py").write_text(LOADER)
    return {
        "type": "python",
        "file": "pickled_model.py",
        "class": "load",
        "files": ["model.pickle", *map(os.path.abspath, files)],
        "python": sys.executable,
    }
