"""Runs a user's receive(frame) for otfs, which is at the other end of standard input and output.

All numbers are little-endian. otfs sends the user's source, then a header for each frame. This end answers with a
message: a request for one of the frame's arrays, the result, or a failure. Interpreter.java has the other half.
"""

from __future__ import annotations

import os
import select
import signal
import struct
import sys
import threading
import time
import traceback
import types
from typing import Any, BinaryIO, Callable

GREETING = b"otfs-host\n"
READY, FETCH, RESULT, PROBLEM, TRACEBACK = range(5)
FRAME_HEADER = struct.Struct("<6idd")
ARRAYS = ("y", "samples", "known", "data_mask", "bits_per_symbol", "h", "h_time")
EXIT_GRACE_SECONDS = 2


class Problem(Exception):
    """A fault that one line describes better than a traceback."""


class Pipe:
    """Takes over both streams, so that the user's print goes to standard error and input() reads nothing."""

    def __init__(self) -> None:
        self.incoming: BinaryIO = os.fdopen(os.dup(0), "rb")
        self.outgoing: BinaryIO = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr
        self.busy = True

    def read(self, count: int) -> bytes:
        data = self.incoming.read(count)
        if len(data) < count:
            raise EOFError
        return data

    def read_sized(self) -> bytes:
        return self.read(struct.unpack("<i", self.read(4))[0])

    def send(self, kind: int, number: int = 0, body: bytes = b"") -> None:
        self.outgoing.write(struct.pack("<2i", kind, number) + body)
        self.outgoing.flush()

    def send_text(self, kind: int, text: str) -> None:
        body = text.encode("utf-8", "replace")
        self.send(kind, len(body), body)

    def exit_with_otfs(self) -> None:
        """Ends this process when the pipe closes, even if otfs was killed while the user's function runs."""
        hang_up = select.poll()
        hang_up.register(self.incoming, select.POLLHUP)
        hang_up.poll()
        time.sleep(0 if self.busy else EXIT_GRACE_SECONDS)
        os._exit(1)


class Frame:
    """One received frame. An array crosses the pipe when it is first read, which must be during the call."""

    def __init__(self, pipe: Pipe, header: bytes) -> None:
        n, m, max_delay, prefix, antennas, layers, noise, error = FRAME_HEADER.unpack(header)
        self.noise_variance: float = noise
        self.h_error_power: float = error
        self._pipe: Pipe | None = pipe
        by_antenna = (antennas,) if antennas > 1 else ()
        by_link = (antennas, layers) if antennas * layers > 1 else ()
        self._grids: tuple[int, ...] = (layers, n, m) if layers > 1 else (n, m)
        self._forms: dict[str, tuple[tuple[int, ...], str, type]] = {
            "y": ((*by_antenna, n, m), "<c8", complex),
            "samples": ((*by_antenna, prefix + n * m), "<c8", complex),
            "known": (self._grids, "<c8", complex),
            "data_mask": (self._grids, "u1", bool),
            "bits_per_symbol": (self._grids, "u1", int),
            "h": ((*by_link, n, max_delay + 1), "<c8", complex),
            "h_time": ((*by_link, max_delay + 1, n * m), "<c8", complex),
        }

    def __getattr__(self, name: str) -> Any:
        if name not in ARRAYS:
            offered = ", ".join(key for key in dir(self) if not key.startswith("_"))
            raise AttributeError(f"a frame has no {name!r}; it has {offered}")
        if self._pipe is None:
            raise RuntimeError(f"frame.{name} must first be read during the call that is given the frame")
        import numpy as np

        self._pipe.send(FETCH, ARRAYS.index(name))
        shape, sent_as, given_as = self._forms[name]
        array: Any = np.frombuffer(self._pipe.read_sized(), sent_as).astype(given_as).reshape(shape)
        setattr(self, name, array)
        return array

    def __dir__(self) -> list[str]:
        return [*ARRAYS, "constellation", "h_error_power", "noise_variance"]

    @property
    def constellation(self) -> Any:
        """The points of the densest QAM in the frame, with unit mean energy."""
        import numpy as np

        side = 1 << (int(self.bits_per_symbol.max()) // 2)
        levels = np.arange(1 - side, side, 2) * np.sqrt(1.5 / (side * side - 1))
        return (levels[:, None] + 1j * levels).ravel()


def packed(result: object, shape: tuple[int, ...]) -> bytes:
    """Checks the form of what the function returned. otfs checks the values."""
    import numpy as np

    if not isinstance(result, (tuple, list)) or len(result) != 2:
        raise Problem(f"must return (estimate, variance), not {type(result).__name__}")
    parts = []
    for name, value, kind in zip(("an estimate", "a variance"), result, ("<c8", "<f4")):
        try:
            array = np.asarray(value)
        except (TypeError, ValueError, RuntimeError):
            array = np.asarray(None)
        if array.dtype.kind not in "biufc":
            raise Problem(f"returned {name} that is no array of numbers")
        is_one_variance = kind == "<f4" and array.size == 1
        if array.shape not in (shape, (1, *shape)) and not is_one_variance:
            order = "; grids are [N, M], Doppler then delay" if array.shape == shape[::-1] else ""
            raise Problem(f"returned {name} of shape {array.shape}, not {shape}{order}")
        with np.errstate(over="ignore"):
            values = (array if kind == "<c8" else array.real).astype(kind)
        parts.append((np.full(shape, values.item(), kind) if is_one_variance else values).tobytes())
    return b"".join(parts)


def load(path: str, source: bytes) -> Callable[[Frame], object]:
    sys.path[0:1] = [os.path.dirname(os.path.abspath(path))]
    try:
        __import__("numpy")
    except ImportError as error:
        raise Problem(f"needs NumPy, which {sys.executable} cannot import: install it, or name another --python") from error
    module = types.ModuleType("otfs_receiver")
    module.__file__ = path
    sys.modules[module.__name__] = module
    exec(compile(source, path, "exec", dont_inherit=True), module.__dict__)
    receive: Callable[[Frame], object] | None = getattr(module, "receive", None)
    if not callable(receive):
        raise Problem("has no function receive(frame)")
    return receive


def serve(pipe: Pipe) -> None:
    receive = load(sys.argv.pop(), pipe.read_sized())
    pipe.busy = False
    pipe.send(READY)
    while header := pipe.incoming.read(FRAME_HEADER.size):
        pipe.busy = True
        frame = Frame(pipe, header)
        result = packed(receive(frame), frame._grids)
        frame._pipe = None
        pipe.busy = False
        pipe.send(RESULT, len(result), result)


def users_traceback(error: BaseException) -> str:
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [step for step in report.stack if step.filename != "<string>"]
    return "".join(report.format())


def main() -> None:
    # Ctrl-C reaches the whole process group, and otfs still needs the frames that are under way.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    pipe = Pipe()
    pipe.outgoing.write(GREETING)
    pipe.outgoing.flush()
    if hasattr(select, "poll"):
        threading.Thread(target=pipe.exit_with_otfs, daemon=True).start()
    try:
        serve(pipe)
    except Problem as problem:
        pipe.send_text(PROBLEM, str(problem))
    except BrokenPipeError:
        os._exit(1)
    except BaseException as error:
        pipe.send_text(TRACEBACK, users_traceback(error))


main()
