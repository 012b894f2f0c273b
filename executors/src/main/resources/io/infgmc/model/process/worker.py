"""Serves one instance of a user's model class to infgmc, over the Unix socket that its one argument names.

A message is two little-endian 32-bit integers, its kind and its length in bytes, and then those bytes. Vectors are
little-endian doubles. Interpreter.java is the other side.
"""

from __future__ import annotations

import faulthandler
import importlib.machinery
import importlib.util
import json
import operator
import os
import socket
import struct
import sys
import traceback
from typing import Any

import numpy as np

HEADER = struct.Struct("<ii")
MAKE, FORWARD, ADJOINT, TANGENT = range(4)
ANSWER, EXCEPTION, BREACH, OUTAGE = range(4)
LONGEST_OUTPUT = 1 << 20


class Breach(Exception):
    """The class does not keep to the interface, which no other field would mend."""


def load(file: str) -> Any:
    """Imports the model's file as if it were in the folder of a script."""
    sys.path[0] = os.getcwd()
    sys.argv = [file]
    name = os.path.splitext(file)[0]
    if name in sys.modules:
        name += "_model"
    loader = importlib.machinery.SourceFileLoader(name, os.path.abspath(file))
    spec = importlib.util.spec_from_file_location(name, loader.path, loader=loader)
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    loader.exec_module(module)
    return module


def size(model: Any, name: str) -> int:
    if not hasattr(model, name):
        raise Breach(f"it has no attribute {name}")
    value = getattr(model, name)
    if not hasattr(value, "__index__") or not 1 <= operator.index(value) < 2**28:
        raise Breach(f"its {name} is {value!r}, and not a whole number from 1 to {2**28 - 1}")
    return operator.index(value)


def vector(result: Any, length: int, method: str) -> Any:
    array = np.asarray(result.astype(float).filled(np.nan) if hasattr(result, "filled") else result)
    if array.dtype.kind not in "fiu":
        what = "None" if result is None else f"a {type(result).__name__} of {array.dtype}"
        raise Breach(f"{method} returned {what}, and not {length} real numbers")
    if array.size != length:
        raise Breach(f"{method} returned {array.size} values, and not {length}")
    return np.ascontiguousarray(array, dtype="<f8").reshape(-1)


class Served:
    """The model, and the field of its latest forward solve."""

    def __init__(self, file: str, name: str, parameters: dict[str, Any]) -> None:
        module = load(file)
        if not callable(getattr(module, name, None)):
            own = [k for k, v in vars(module).items() if isinstance(v, type) and v.__module__ == module.__name__]
            raise Breach(f"{file} has no such class; it has {', '.join(own) or 'none'}")
        self.model = getattr(module, name)(**parameters)
        self.dimension = size(self.model, "dimension")
        self.outputs = size(self.model, "outputs")
        self.field = np.empty(0)
        if not self.has("forward"):
            raise Breach("it has no method forward")

    def has(self, method: str) -> bool:
        return callable(getattr(self.model, method, None))

    def signature(self) -> bytes:
        return struct.pack("<4d", self.dimension, self.outputs, self.has("adjoint"), self.has("tangent"))

    def answer(self, kind: int, given: Any) -> Any:
        # The model gets copies of the field, which it may keep or change.
        if kind == FORWARD:
            self.field = given
            return vector(self.model.forward(given.copy()), self.outputs, "forward")
        if kind == ADJOINT:
            return vector(self.model.adjoint(self.field.copy(), given), self.dimension, "adjoint")
        return vector(self.model.tangent(self.field.copy(), given), self.outputs, "tangent")


def receive(channel: socket.socket, length: int) -> Any:
    """The next bytes. The worker ends when infgmc hangs up."""
    data = np.empty(length, np.uint8)
    rest = data.data
    while rest:
        count = channel.recv_into(rest)
        if count == 0:
            sys.exit(0)
        rest = rest[count:]
    return data


def send(channel: socket.socket, kind: int, body: Any) -> None:
    data = memoryview(body).cast("B")
    header = HEADER.pack(kind, len(data))
    if len(data) < 1 << 16:
        channel.sendall(header + data)
    else:
        channel.sendall(header)
        channel.sendall(data)


def described(error: BaseException) -> bytes:
    """The traceback, from the first frame of the user's own."""
    frames = error.__traceback__
    while frames and (frames.tb_frame.f_globals is globals() or "importlib" in frames.tb_frame.f_code.co_filename):
        frames = frames.tb_next
    text = "".join(traceback.format_exception(type(error), error, frames))
    return text.replace(os.path.join(sys.path[0], ""), "").encode(errors="replace")


def serve(channel: socket.socket) -> None:
    served = None
    # A descriptor of its own, since a model may redirect or close the usual ones.
    output = os.dup(1)
    while True:
        kind, length = HEADER.unpack(receive(channel, HEADER.size))
        request = receive(channel, length)
        if os.fstat(output).st_size > LONGEST_OUTPUT:
            os.ftruncate(output, 0)
        try:
            if served is None:
                served = Served(**json.loads(request.tobytes()))
                reply = ANSWER, served.signature()
            else:
                reply = ANSWER, served.answer(kind, request.view("<f8"))
        except Breach as breach:
            reply = BREACH, str(breach).encode(errors="replace")
        except (MemoryError, ImportError, KeyboardInterrupt) as error:
            reply = OUTAGE, described(error)
        except BaseException as error:
            reply = EXCEPTION, described(error)
        send(channel, *reply)


if __name__ == "__main__":
    faulthandler.enable()
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(sys.argv[1])
        serve(connection)
