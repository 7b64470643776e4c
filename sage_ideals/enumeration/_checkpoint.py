"""
The progress of a job, in a file.

The file is one line of JSON (what it is, its format, the job's fingerprint and
how many elements are done), then a pickle of the value so far, then one of the
*witnesses*, if there are any: the objects that the fingerprint may not tell
apart. It is replaced whole, so a kill at any moment leaves a good one.
"""

import json
import os
import pickle
import time
from pathlib import Path
from typing import Any

from ..core._storage import FORMAT, check_format
from ._fingerprint import fingerprint
from ._jobs import Job
from ._pickling import dumps_result, try_dumps

_MARK = "sage_ideals checkpoint"


class Checkpoint:
    def __init__(self, path: str | os.PathLike[str], job: Job, initial: Any) -> None:
        self._path, self._job, self._initial = Path(path).expanduser(), job, initial
        self._fingerprint, summarised = fingerprint([job.objects, job.functions, initial])
        distinct = {id(value): value for value in summarised}
        pickles = {key: try_dumps(dumps_result, value) for key, value in distinct.items()}
        self._witnesses = [pickles[id(value)] for value in summarised]
        self._due = 0.0

    def resume(self) -> tuple[int, Any]:
        """Return how many elements are done, and their value."""
        if not self._path.exists() or not self._path.stat().st_size:
            self.keep(0, self._initial, force=True)  # a path that cannot be written fails before any work
            self._due = 0.0
            return 0, self._initial
        with self._path.open("rb") as file:
            try:
                header = json.loads(file.readline(2**16))
            except ValueError:
                header = None
            if not isinstance(header, dict) or header.get("file") != _MARK:
                raise ValueError(f"{self._path} is not a checkpoint; it was left as it is, so choose another path")
            check_format(header["format"], "checkpoint")
            if header["job"] != self._fingerprint:
                raise self._another_job()
            try:
                total, witnesses = self._job.load(file), pickle.load(file) if self._witnesses else []
            except (EOFError, pickle.UnpicklingError) as error:
                raise ValueError(f"the checkpoint {self._path} is damaged; delete it to start again") from error
        if any(self._differ(*pair) for pair in set(zip(witnesses, self._witnesses))):
            raise self._another_job()
        return int(header["done"], 16), total

    def _differ(self, kept: bytes | None, current: bytes | None) -> bool:
        """Return whether two witnesses are of unequal objects. One that is unequal to its own copy proves nothing."""
        if kept == current or kept is None or current is None:
            return False
        try:
            value, copy, earlier = map(self._job.load, (current, current, kept))
            return bool(value == copy) and not bool(value == earlier)
        except Exception:  # Sage cannot load every pickle that it writes
            return False

    def _another_job(self) -> ValueError:
        return ValueError(
            f"{self._path} is the checkpoint of another job: the set, the functions or the values that they"
            " use differ; choose another path, or delete the file"
        )

    def keep(self, done: int, total: Any, force: bool) -> None:
        began = time.monotonic()
        if not force and began < self._due:
            return
        header = {"file": _MARK, "format": FORMAT, "job": self._fingerprint, "done": hex(done)}
        self._job.check_portable(total)
        content = json.dumps(header).encode() + b"\n" + dumps_result(total)
        if self._witnesses:
            content += pickle.dumps(self._witnesses)
        draft = self._path.with_name(f"{self._path.name}.{os.getpid()}.part")
        try:
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self._path)
        finally:
            draft.unlink(missing_ok=True)
        self._due = began + 50 * (time.monotonic() - began)  # at most 2% of the time goes to writing
