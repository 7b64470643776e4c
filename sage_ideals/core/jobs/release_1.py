"""
Checkpoints of formats 1 to 3, which releases up to 1.1 wrote.

Some objects have changed since. Each says what it was then, for the fingerprint, and which of its methods now answer
otherwise. A job that uses one of those must not add new values to old ones.
"""

import dis
import sys
from collections.abc import Iterator
from itertools import islice
from types import CodeType, FrameType, FunctionType
from typing import Any

from ...support.storage import Stored
from .fingerprint import contents
from .job import Job

_OPERATORS = {"+": "__add__", "*": "__mul__"}
_PROBED = 8  # a judgement: elements on which a function shows what it adds and multiplies


def _names(value: Any) -> Iterator[str]:
    if isinstance(value, CodeType):
        yield from value.co_names
    elif isinstance(value, FunctionType):
        yield value.__name__


def _operators_on_changed_objects(job: Job) -> set[str]:
    """The code does not show whether ``+`` adds numbers or ideals, so run it."""
    called = set[str]()

    def watch(frame: FrameType, event: str, _: object) -> None:
        owner, name = frame.f_locals.get("self"), frame.f_code.co_name
        if event == "call" and name in _OPERATORS.values() and isinstance(owner, Stored):
            called.update({name} & owner._changed_since_release_1())

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        job.summarise(islice(job.objects, _PROBED))  # type: ignore[call-overload]
    finally:
        sys.setprofile(before)
    return called


def changed_method(job: Job) -> str | None:
    """Return the name of a method that the job uses, and whose answers have changed."""
    values = [value for value, _ in contents(job.functions)]
    owners = [getattr(job.objects, "_family", None), *values]
    changed = {name for each in owners if isinstance(each, Stored) for name in each._changed_since_release_1()}
    used = {name for value in values for name in _names(value)}
    steps = (step for value in values if isinstance(value, CodeType) for step in dis.get_instructions(value))
    if "__add__" in changed and any(step.argrepr.rstrip("=") in _OPERATORS for step in steps):
        used |= _operators_on_changed_objects(job)
    return min(changed & used, default=None)
