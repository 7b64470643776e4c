"""
Calls into Sage's C libraries that an interrupt cannot corrupt.

During a short call a signal waits. A long one runs in a child process, which an interrupt kills.
"""

import io
import os
import pickle
import select
import signal
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import wraps
from itertools import starmap
from typing import ParamSpec, TypeVar

from .signals import PostponedSignals

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_LONG = 0.5  # seconds. A judgement: the longest that Ctrl-C should wait, and far above the cost of a fork


def guarded(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Let signals stop ``function`` only between its calls to other libraries."""

    @wraps(function)
    def with_signals_postponed(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        with PostponedSignals():
            try:
                return function(*arguments, **keywords)
            except SystemError as error:
                # libgap takes signals itself, and may report one at a place that expects no exception.
                if isinstance(error.__cause__, KeyboardInterrupt):
                    raise error.__cause__ from None
                raise

    return with_signals_postponed


@guarded
def interruptibly(seconds: float, work: Callable[[], Result], *shared: object) -> Result:
    """
    Return ``work()``, whose longest call to a library may take about ``seconds``.

    A child's result comes back as a pickle, in which the objects ``shared`` stand for themselves and not for copies.
    """
    return work() if seconds < _LONG else _in_child(work, shared)


def _answer(work: Callable[[], object], shared: Sequence[object], pipe: io.BufferedWriter) -> None:
    global _LONG  # noqa: PLW0603
    _LONG = float("inf")  # a child needs no children
    places = {id(each): place for place, each in enumerate(shared)}

    class Pickler(pickle.Pickler):
        def persistent_id(self, value: object) -> int | None:
            return places.get(id(value))

    outcome: tuple[object, Exception | None]
    try:
        outcome = work(), None
    except Exception as error:
        outcome = None, error
    Pickler(pipe).dump(outcome)
    pipe.flush()


def _next_chunk(pipe: io.FileIO) -> bytes:
    """A signal that comes just before a wait does not end it, so no wait is long."""
    waiting = select.poll()
    waiting.register(pipe, select.POLLIN)
    while not waiting.poll(50):
        pass
    return pipe.read(2**20)


def _in_child(work: Callable[[], Result], shared: Sequence[object]) -> Result:
    class Unpickler(pickle.Unpickler):
        def persistent_load(self, place: int) -> object:
            return shared[place]

    ours, theirs = os.pipe()
    children: list[int] = []
    chunks, has_ended = [], False
    with open(ours, "rb", buffering=0) as reading, open(theirs, "wb") as writing:
        try:
            with warnings.catch_warnings():
                # Python warns of any other thread, such as Jupyter's; the child takes no lock of theirs.
                warnings.simplefilter("ignore", DeprecationWarning)
                # An interrupt could come between a call and an assignment, and lose the child. Not so here.
                children.extend(starmap(os.fork, [()]))
            if children == [0]:
                reading.close()
                _answer(work, shared, writing)
            writing.close()
            while chunk := _next_chunk(reading):
                chunks.append(chunk)
            has_ended = True
        finally:
            if children == [0]:
                os._exit(0)
            for child in children:
                # Where SIGCHLD is ignored, the system reaps a child at once, and its number may be another's.
                with suppress(ProcessLookupError, ChildProcessError):
                    if not has_ended:
                        os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)
    try:
        value, error = Unpickler(io.BytesIO(b"".join(chunks))).load()
    except (EOFError, pickle.UnpicklingError):
        raise RuntimeError("the process that did this long calculation ended early, perhaps out of memory") from None
    if isinstance(error, RuntimeError) and error.args == ("Aborted",):
        raise MemoryError("a library aborted this long calculation, as FLINT does when memory runs out")
    if error is not None:
        raise error
    return value
