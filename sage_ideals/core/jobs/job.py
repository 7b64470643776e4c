"""What is done to one piece of a set, and how its outcome travels back."""

import io
import os
import pickle
import threading
import time
import traceback
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from multiprocessing.connection import Connection
from typing import Any, TypeAlias

from ...support.aliases import Member, PlainData
from ...support.arguments import brief
from .fingerprint import contents
from .pickling import dumps, dumps_result, is_users_class, load_result, name_of
from .pieces import Cuttable, Divisible
from .randomness import generators_restored, next_job_seed, seed_everything

Value: TypeAlias = Any  # whatever the user's functions return
Outcome = tuple[int, Value]  # how many elements a piece has, and their value if there are any


class Job:
    """Functions to run over the set ``objects``."""

    def __init__(self, objects: Divisible, *functions: Callable[..., Any]) -> None:
        for function in functions:
            if not callable(function):
                raise TypeError(f"expected a function, not {brief(function)}")
        self.objects, self.functions, self.seed = objects, functions, next_job_seed()
        self.cut_like: Cuttable = objects  # whose pieces are taken

    def summarise(self, elements: Iterable[Member]) -> Outcome:
        raise NotImplementedError

    def run(self, part: PlainData, stop: int) -> Outcome:
        seed_everything(self.seed, stop)
        return self.summarise(self.objects._elements_of(part))

    def combine(self, total: Value, value: Value) -> Value:
        raise NotImplementedError

    @cached_property
    def _classes(self) -> dict[str, set[type]]:
        classes: dict[str, set[type]] = {}
        for value, _ in contents(self.functions):
            if is_users_class(value):
                classes.setdefault(name_of(value), set()).add(value)
        return classes

    def _original(self, name: str) -> type | None:
        classes = self._classes.get(name, set())
        if len(classes) > 1:
            raise TypeError(f"the functions use two classes called {name}, perhaps one typed twice; use only one")
        return next(iter(classes), None)

    def load(self, data: bytes | io.BufferedIOBase) -> Any:
        """Read a result, with the user's own classes in place of copies."""
        return load_result(io.BytesIO(data) if isinstance(data, bytes) else data, self._original)

    def check_portable(self, value: Value) -> None:
        """Refuse a value that would combine wrongly once it has been copied."""


def _blame(error: BaseException, element: Any) -> None:
    error.add_note(f"raised at the element {element!r}, which is this exception's attribute `element`")
    vars(error)["element"] = element


class MapReduce(Job):
    def summarise(self, elements: Iterable[Member]) -> Outcome:
        apply, combine = self.functions
        total, count = None, 0
        for element in elements:
            try:
                total = combine(total, apply(element)) if count else apply(element)
            except BaseException as error:
                _blame(error, element)
                raise
            count += 1
        return count, total

    def combine(self, total: Value, value: Value) -> Value:
        return self.functions[1](total, value)


class Distribution(Job):
    def summarise(self, elements: Iterable[Member]) -> Outcome:
        statistic = self.functions[0]
        counts: dict[Any, int] = {}
        for element in elements:
            try:
                value = statistic(element)
                counts[value] = counts.get(value, 0) + 1
            except BaseException as error:
                _blame(error, element)
                raise
        return sum(counts.values()), counts

    def combine(self, total: Value, value: Value) -> Value:
        for key, count in value.items():
            total[key] = total.get(key, 0) + count
        return total

    def check_portable(self, value: Value) -> None:
        for key in {type(key): key for key in value}.values():
            if self.load(dumps_result(key)) not in value:
                raise TypeError(
                    f"the value {brief(key)} is unequal to its own copy, so counts from several processes cannot be"
                    " added; return a number, a string or a tuple in its place"
                )


def run_piece(job: Job | bytes, part: PlainData, stop: int) -> bytes:
    """Return the outcome of a piece as bytes, so that only a main thread ever meets Sage's objects."""
    try:
        job = _unpack(job) if isinstance(job, bytes) else job
        with generators_restored():
            outcome = job.run(part, stop)
        job.check_portable(outcome[1])
        return dumps_result((outcome, None))
    except BaseException as error:  # an alarm() in the user's function must reach the caller, and not end the worker
        frames = "".join(traceback.format_tb(error.__traceback__))
        error.add_note(f"in a worker, at:\n{frames.rstrip()}")
        try:
            pickle.loads(dumps(error))
            return dumps_result((None, error))
        except Exception:
            stand_in = RuntimeError("".join(traceback.format_exception_only(error)).rstrip())
            vars(stand_in)["element"] = vars(error).get("element")
            return dumps_result((None, stand_in))


def outcome_of(job: Job, outcome: bytes) -> Outcome:
    value, error = job.load(outcome)
    if error is not None:
        raise error
    return value


@lru_cache(maxsize=1)
def _unpack(payload: bytes) -> Job:
    return pickle.loads(payload)[0]


def pack(job: Job) -> bytes:
    try:
        # dask would take two equal jobs for one, and answer the second from its memory.
        return dumps((job, os.urandom(16)))
    except Exception as error:
        raise TypeError(f"the functions use something that cannot be sent to a worker: {error}") from error


def _end_with_parent() -> None:
    """Make this worker exit when its parent is gone, even in the middle of a piece."""
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def serve_pieces(line: Connection, job: Job | None = None) -> None:
    """The main loop of a worker. Unless it has inherited a job, each request starts with one."""
    _end_with_parent()
    while True:
        try:
            request = line.recv()
        except EOFError:
            return
        line.send_bytes(run_piece(*request) if job is None else run_piece(job, *request))
