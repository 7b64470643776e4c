"""
The progress of a job, in a file.

The file is one line of JSON (what it is, its format, the job's fingerprint and
how far it has got), then a pickle of the value so far, then one of the
*witnesses*: the objects that the fingerprint may not tell apart, then one of the *cutting* of the set into pieces. A SHA-256 of
all that ends it. It is replaced whole, so a kill at any moment leaves a good one.

Format 3 has no cutting, but hashes it into the fingerprint. Format 2 differs from that only in how the fingerprint names our functions.
Format 1 also has no checksum, counts elements and not positions, and leaves out an empty list of witnesses.
"""

import hashlib
import io
import json
import os
import pickle
import sys
import time
from contextvars import copy_context
from pathlib import Path
from typing import NamedTuple

from ...support.aliases import PlainData
from ...support.plain_parents import former_spelling
from ...support.storage import check_format
from .fingerprint import fingerprint
from .job import Job, Value
from .pickling import dumps_result, try_dumps
from .release_1 import changed_method

_MARK = "sage_ideals checkpoint"
_FORMAT = 4
_FORMER_SPELLINGS = 3  # of a two-sided ideal
_CHECKSUM = hashlib.sha256().digest_size


class Progress(NamedTuple):
    position: int = 0
    elements: int = 0
    share: float = 0.0
    finished: bool = False


class Checkpoint:
    def __init__(self, path: str | os.PathLike[str], job: Job, initial: Value, key: str | None) -> None:
        self._path, self._job, self._initial, self._key = Path(path).expanduser(), job, initial, key
        self._fingerprint, self._witnesses = self._identity(_FORMAT)
        self._due = 0.0
        self.cutting: PlainData = None

    def _identity(self, version: int, hashed_cutting: PlainData = None) -> tuple[str, list[bytes | None]]:
        """Return the job's fingerprint and its witnesses, as a file of this format has them."""
        job = self._job
        described = [job.objects, job.functions, self._initial]
        if version > 1:
            described += [hashed_cutting, len(job.functions)]
            described[1] = job.functions if self._key is None else self._key
        digest, summarised = fingerprint(described, version)
        distinct = {id(value): value for value in summarised}
        pickles = {key: try_dumps(dumps_result, value) for key, value in distinct.items()}
        return digest, [pickles[id(value)] for value in summarised]

    def resume(self) -> tuple[Progress, Value]:
        """Return how far the job has got, and its value so far."""
        if not self._path.exists() or not self._path.stat().st_size:
            self.cutting = self._job.cut_like._cutting()
            self.keep(Progress(), self._initial)  # a path that cannot be written fails before any work
            self._due = 0.0
            return Progress(), self._initial
        header, body = self._read()
        ours = self._witnesses_of(header)
        try:
            total, theirs = self._job.load(body), pickle.load(body) if ours or header["format"] > 1 else []
            if header["format"] > 3:
                self.cutting = pickle.load(body)
            done = self._progress(header)
        except Exception as error:  # only format 1 can be damaged here, and a bad pickle may raise anything
            raise self._damaged("cannot be read") from error
        if any(self._differ(*pair) for pair in set(zip(theirs, ours))):
            raise self._another_job()
        self._announce(done)
        return done, total

    def _witnesses_of(self, header: dict[str, PlainData]) -> list[bytes | None]:
        """Return ours, if the file is this job's. For an earlier format, that also finds the cutting."""
        if header["format"] == _FORMAT and header.get("job") == self._fingerprint:
            return self._witnesses
        cuttings = self._job.cut_like._hashed_cuttings() if header["format"] < _FORMAT else ()
        for (hashed, cutting), spelling in ((each, k) for each in cuttings for k in range(_FORMER_SPELLINGS)):
            context = copy_context()
            context.run(former_spelling.set, spelling)
            digest, witnesses = context.run(self._identity, header["format"], hashed)
            if header.get("job") != digest:
                continue
            if name := changed_method(self._job):
                raise ValueError(
                    f"{self._path} is this job's checkpoint, but from release 1, and the answers of {name} have changed"
                    " since, as the changelog says; finish the job with that release, or choose another path"
                )
            self.cutting = cutting
            return witnesses
        raise self._another_job()

    def _read(self) -> tuple[dict[str, PlainData], io.BytesIO]:
        with self._path.open("rb") as file:
            line = file.readline(2**16)
            try:
                header = json.loads(line)
            except ValueError:
                header = None
            if not isinstance(header, dict) or header.get("file") != _MARK:
                raise ValueError(
                    f"{self._path} is not a checkpoint, or its first line is damaged; it was left as it is,"
                    " so choose another path"
                )
            body = file.read()
        if type(header.get("format")) is not int:
            raise self._damaged("is damaged")
        check_format(header["format"], "checkpoint", _FORMAT)
        if (header["format"] != 1 or "position" in header) and hashlib.sha256(
            line + body[:-_CHECKSUM]
        ).digest() != body[-_CHECKSUM:]:
            raise self._damaged("is damaged")
        return header, io.BytesIO(body)

    def _progress(self, header: dict[str, PlainData]) -> Progress:
        elements = int(header["done"], 16)
        if header["format"] > 1:
            return Progress(int(header["position"], 16), elements, header["share"], header["finished"])
        position = self._job.objects._position_after(elements)
        following = next(self._job.cut_like._pieces(self.cutting, position), None)
        return Progress(position, elements, 1.0 if following is None else following.share, following is None)

    def _announce(self, done: Progress) -> None:
        saved = time.strftime("%Y-%m-%d %H:%M:%S", time.localtime(self._path.stat().st_mtime))
        name = "the job" if self._key is None else f"the job {self._key!r}"
        state = f"all {done.elements:,}" if done.finished else f"the first {done.elements:,}"
        print(f"Resuming {name} from {self._path}, saved {saved}: {state} elements are done.", file=sys.stderr)

    def _differ(self, kept: bytes | None, current: bytes | None) -> bool:
        """Return whether two witnesses are of unequal objects. One that is unequal to its own copy proves nothing."""
        if kept == current or kept is None or current is None:
            return False
        try:
            value, copy, earlier = map(self._job.load, (current, current, kept))
            return bool(value == copy) and not bool(value == earlier)
        except Exception:  # Sage cannot load every pickle that it writes
            return False

    def _damaged(self, fault: str) -> ValueError:
        return ValueError(f"the checkpoint {self._path} {fault}; delete it to start again")

    def _another_job(self) -> ValueError:
        return ValueError(
            f"{self._path} is the checkpoint of another job: the set, the key, the functions or the values that they"
            " use differ; choose another path, or delete the file"
        )

    def is_due(self) -> bool:
        return time.monotonic() >= self._due

    def keep(self, done: Progress, total: Value) -> None:
        began = time.monotonic()
        header = {"file": _MARK, "format": _FORMAT, "job": self._fingerprint, "done": hex(done.elements)}
        header |= {"position": hex(done.position), "share": done.share, "finished": done.finished}
        self._job.check_portable(total)
        content = (
            json.dumps(header).encode()
            + b"\n"
            + dumps_result(total)
            + pickle.dumps(self._witnesses)
            + pickle.dumps(self.cutting)
        )
        draft = self._path.with_name(f"{self._path.name}.{os.getpid()}.part")
        try:
            with draft.open("wb") as file:
                file.write(content + hashlib.sha256(content).digest())
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self._path)
        finally:
            draft.unlink(missing_ok=True)
        self._due = began + 50 * (time.monotonic() - began)  # at most 2% of the time goes to writing
