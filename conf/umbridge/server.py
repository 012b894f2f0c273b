#!/usr/bin/env python3
"""A UM-Bridge 1.0 model server in Python's standard library. To serve your own solver, replace `Column`."""

import argparse
import json
import math
import traceback
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import accumulate
from typing import Any

Vector = list[float]


class Column:
    """A unit flux through a soil column of unit length: from log conductivities to the head lost at 8 depths.

    Only `evaluate` is needed: without the other two, the sampler uses finite differences.
    """

    name = "forward"
    inputs = 32
    outputs = 8
    cells_per_sensor = inputs // outputs

    def evaluate(self, field: Vector) -> Vector:
        return self.at_sensors(self.resistances(field))

    def gradient(self, field: Vector, weights: Vector) -> Vector:
        """The transposed Jacobian times the weights."""
        return [-r * sum(weights[cell // self.cells_per_sensor :]) for cell, r in enumerate(self.resistances(field))]

    def apply_jacobian(self, field: Vector, direction: Vector) -> Vector:
        return self.at_sensors([-r * d for r, d in zip(self.resistances(field), direction)])

    def resistances(self, field: Vector) -> Vector:
        # A result that is not finite tells the sampler to reject the field; an exception would stop the run.
        return [math.exp(-u) / self.inputs if u > -700 else math.inf for u in field]

    def at_sensors(self, losses: Vector) -> Vector:
        return list(accumulate(losses))[self.cells_per_sensor - 1 :: self.cells_per_sensor]


MODEL = Column()


def error(kind: str, message: str, status: int = 400) -> tuple[int, Any]:
    return status, {"error": {"type": kind, "message": message}}


def answer(path: str, request: Any) -> tuple[int, Any]:
    """The status and the reply for one POST."""
    support = {
        "Evaluate": True,
        "Gradient": hasattr(MODEL, "gradient"),
        "ApplyJacobian": hasattr(MODEL, "apply_jacobian"),
        "ApplyHessian": False,
    }
    if request.get("name") != MODEL.name:
        return error("ModelNotFound", f"The only model is {MODEL.name}.")
    if path == "/ModelInfo":
        return 200, {"support": support}
    if path == "/InputSizes":
        return 200, {"inputSizes": [MODEL.inputs]}
    if path == "/OutputSizes":
        return 200, {"outputSizes": [MODEL.outputs]}
    if not support.get(path[1:]):
        return error("UnsupportedFeature", f"{path} is not supported.")
    if [len(vector) for vector in request.get("input", [])] != [MODEL.inputs]:
        return error("InvalidInput", f"The input must be one vector of {MODEL.inputs} values.")
    field = request["input"][0]
    if path == "/Gradient":
        return 200, {"output": MODEL.gradient(field, request["sens"])}
    if path == "/ApplyJacobian":
        return 200, {"output": MODEL.apply_jacobian(field, request["vec"])}
    return 200, {"output": [MODEL.evaluate(field)]}


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"  # Keeps connections open.
    disable_nagle_algorithm = True  # Or else each reply waits some 40 ms.
    wbufsize = -1  # Headers and body leave together.

    def do_GET(self) -> None:
        if self.path == "/Info":
            self.reply(200, {"protocolVersion": 1.0, "models": [MODEL.name]})
        else:
            self.reply(*error("UnsupportedFeature", f"{self.path} is not supported.", 404))

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        try:
            result = answer(self.path, json.loads(body))
        except Exception as exception:
            traceback.print_exc()
            result = error("ModelError", repr(exception), 500)
        self.reply(*result)

    def reply(self, status: int, content: Any) -> None:
        body = json.dumps(content).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        """A run makes too many requests to log."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=4242, help="0 picks a free one (default: %(default)s)")
    port = parser.parse_args().port
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), Handler)
    except (OSError, OverflowError) as exception:
        parser.error(f"cannot listen on port {port} ({exception}); choose another with --port")
    with server:
        print(f"Serving {MODEL.name} at http://127.0.0.1:{server.server_port}", flush=True)
        try:
            server.serve_forever()
        except KeyboardInterrupt:
            print("Stopped.")


if __name__ == "__main__":
    main()
