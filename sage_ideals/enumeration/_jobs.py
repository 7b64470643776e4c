"""What is done to one slice of a set, and how its outcome travels back."""

import io
import operator
import os
import pickle
import threading
import time
import traceback
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from pkgutil import resolve_name
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle
import sage.all
from sage.libs.gap.libgap import libgap
from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.misc.randstate import set_random_seed

from ..core._limits import brief


class Job:
    """Functions to run over the set ``objects``."""

    def __init__(self, objects: Any, *functions: Callable[..., Any]) -> None:
        for function in functions:
            if not callable(function):
                raise TypeError(f"expected a function, not {brief(function)}")
        self.objects, self.functions = objects, functions

    def summarise(self, elements: Iterable[Any]) -> Any:
        """Return the value of a slice, which is not empty."""
        raise NotImplementedError

    def combine(self, total: Any, value: Any) -> Any:
        raise NotImplementedError


def _blame(error: Exception, element: Any) -> None:
    error.add_note(f"raised at the element {element!r}, which is this exception's attribute `element`")
    vars(error)["element"] = element


class MapReduce(Job):
    def summarise(self, elements: Iterable[Any]) -> Any:
        apply, combine = self.functions
        total, started = None, False
        for element in elements:
            try:
                total = combine(total, apply(element)) if started else apply(element)
            except Exception as error:
                _blame(error, element)
                raise
            started = True
        return total

    def combine(self, total: Any, value: Any) -> Any:
        return self.functions[1](total, value)


class Distribution(Job):
    def summarise(self, elements: Iterable[Any]) -> Any:
        statistic = self.functions[0]
        counts: dict[Any, int] = {}
        for element in elements:
            try:
                value = statistic(element)
                counts[value] = counts.get(value, 0) + 1
            except Exception as error:
                _blame(error, element)
                raise
        return counts

    def combine(self, total: Any, value: Any) -> Any:
        for key, count in value.items():
            total[key] = total.get(key, 0) + count
        return total


@cache
def _names_in_sage() -> dict[int, str]:
    names = {id(libgap): "sage.libs.gap.libgap:libgap"}
    for name, value in vars(sage.all).items():
        if type(value) is LazyImport or not (
            name.startswith("_") or isinstance(value, type | FunctionType | ModuleType)
        ):
            names[id(value)] = f"sage.all:{name}"
    return names


class _Pickler(cloudpickle.Pickler):
    """Sends by name what Sage's prompt provides, such as ``libgap``, and by value what was typed there."""

    def reducer_override(self, value: Any) -> Any:
        if id(value) in _names_in_sage():
            return resolve_name, (_names_in_sage()[id(value)],)
        if type(value) is LazyImport:
            return operator.getitem, ([value._get_object()], 0)
        if type(value) is CachedFunction and value.f.__module__ == "__main__":
            return CachedFunction, (value.f,)
        return super().reducer_override(value)


def dumps(value: Any) -> bytes:
    stream = io.BytesIO()
    _Pickler(stream).dump(value)
    return stream.getvalue()


def run_slice(job: Job | bytes, start: int, stop: int) -> bytes:
    """Return the outcome of a slice as bytes, so that only a main thread ever meets Sage's objects."""
    try:
        job = _unpack(job) if isinstance(job, bytes) else job
        return dumps((job.summarise(job.objects.iterator_range(start, stop)), None))
    except Exception as error:
        frames = "".join(traceback.format_tb(error.__traceback__))
        error.add_note(f"in a worker, at:\n{frames.rstrip()}")
        try:
            outcome = dumps((None, error))
            pickle.loads(outcome)
        except Exception:
            stand_in = RuntimeError("".join(traceback.format_exception_only(error)).rstrip())
            vars(stand_in)["element"] = vars(error).get("element")
            return dumps((None, stand_in))
        return outcome


def value_of(outcome: bytes) -> Any:
    value, error = pickle.loads(outcome)
    if error is not None:
        raise error
    return value


@lru_cache(maxsize=1)
def _unpack(payload: bytes) -> Job:
    job, sender, _ = pickle.loads(payload)
    if sender != os.getpid():
        set_random_seed()  # forked workers would all draw the same numbers
    return job


def pack(job: Job) -> bytes:
    try:
        # dask would take two equal jobs for one, and answer the second from its memory.
        return dumps((job, os.getpid(), os.urandom(16)))
    except Exception as error:
        raise TypeError(f"the functions use something that cannot be sent to a worker: {error}") from error


def end_with_parent() -> None:
    """Make this worker exit when its parent is gone, even in the middle of a slice."""
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
