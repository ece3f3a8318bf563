"""A second process, which draws and measures while the first loads the CAD kernel and models.

`multiprocessing` would import the user's script again in it, or fork a process that has threads.
Here nothing is shared but two pipes, and the worker ends when they close, however its parent died.
"""

import gc
import importlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import IO, Any, Self

from parametric.errors import InputError, ShimlessError

# At the default of 700, a sixth of the time of a large import goes on collecting garbage.
COLLECT_EVERY = 200_000


def _call(target: str, arguments: tuple[Any, ...]) -> Any:
    module, _, name = target.partition(":")
    loaded = importlib.import_module(module)
    return getattr(loaded, name)(*arguments) if name else None


class Worker:
    """Runs calls in order. They are named as "module:function", so the caller need not import
    them; a bare "module" only imports it, ahead of need."""

    def __init__(self) -> None:
        path = [str(entry) for entry in sys.path]
        program = f"import sys; sys.path[:] = {path!r}; from {__name__} import serve; serve()"
        self._process = subprocess.Popen(
            [sys.executable, "-c", program],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Each core has its process; idle BLAS threads would only spin against them.
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        )
        self._waiting: queue.SimpleQueue[Future[Any] | None] = queue.SimpleQueue()
        self._collector = threading.Thread(target=self._collect, daemon=True)
        self._collector.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self._waiting.put(None)
        self._collector.join()
        for pipe in (self._process.stdin, self._process.stdout):
            with suppress(OSError):
                assert pipe is not None
                pipe.close()

    def submit(self, target: str, *arguments: Any) -> Future[Any]:
        assert self._process.stdin is not None
        future: Future[Any] = Future()
        self._waiting.put(future)
        with suppress(OSError):  # the collector reports a worker that has died
            _send(self._process.stdin, (target, arguments))
        return future

    def _collect(self) -> None:
        assert self._process.stdout is not None
        while (future := self._waiting.get()) is not None:
            try:
                failed, value = pickle.loads(pickle.load(self._process.stdout))
            except (EOFError, OSError, pickle.UnpicklingError):
                failed, value = True, InputError("the helper process died. Free memory and retry.")
            (future.set_exception if failed else future.set_result)(value)


def _send(pipe: IO[bytes], value: object) -> None:
    # Pickled twice, so that receiving a call imports nothing until its turn comes.
    pickle.dump(pickle.dumps(value), pipe)
    pipe.flush()


def _receive(deliver: Callable[[bytes], None]) -> None:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            deliver(pickle.load(sys.stdin.buffer))
    os._exit(0)


def serve() -> None:
    gc.set_threshold(COLLECT_EVERY)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not get among the results
    calls: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_receive, args=(calls.put,), daemon=True).start()
    while True:
        try:
            outcome = False, _call(*pickle.loads(calls.get()))
        except (ShimlessError, OSError) as error:
            outcome = True, error
        except Exception:
            outcome = True, RuntimeError(traceback.format_exc())
        try:
            _send(results, outcome)
        except OSError:
            os._exit(0)
