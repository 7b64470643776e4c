"""
Two-sided Groebner bases by Singular's Letterplace.

Singular runs in a process of its own, which an interrupt kills. Its script is written from numbers and from
names of ours. It prints a mark for each step, and is given up after so many: no answer depends on the clock.
"""

import re
import subprocess
from collections.abc import Sequence
from io import BufferedReader
from tempfile import TemporaryFile
from typing import cast

from sage.rings.rational_field import QQ

from ...core.words.free_words import Polynomial
from ...core.words.parser import Reader
from ..rings.algebra import Algebra
from .rewriting import Rewriting

_DEGREE = 64
_MARKS = 20_000
_END_OF_MARKS = b"BASIS"


def _script(p: int, letters: Sequence[int], relations: Sequence[Polynomial], degree: int) -> str:
    sums = (
        "+".join("*".join([f"({x})", *(f"v{signed}" for signed in word)]) for word, x in each.items())
        for each in relations
    )
    # The compiled module has all that is needed, and loads in a fraction of the time that freegb.lib takes.
    return f"""LIB "freealgebra.so"; ring r = {p}, ({",".join(f"v{signed}" for signed in letters)}), Dp;
def R = freeAlgebra(r, {degree}); setring R; option(redSB); option(redTail);
ideal I = {",".join(sums)}; option(prot); ideal G = twostd(I); "{_END_OF_MARKS.decode()}"; string(G); quit;"""


def _run(script: str, most_marks: int) -> tuple[str, int] | None:
    """Return the basis as text and the number of marks before it, or ``None`` if Singular fails or needs more."""
    from sage.features.singular import Singular

    command = [Singular().absolute_filename(), "-q", "-t", "--no-rc"]
    with TemporaryFile() as given:
        given.write(script.encode())
        given.seek(0)
        with subprocess.Popen(command, stdin=given, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            try:
                pipe = cast(BufferedReader, process.stdout)
                output = pipe.read(most_marks + len(_END_OF_MARKS))
                marks, found, start = output.partition(_END_OF_MARKS)
                basis = (start + pipe.read()).decode() if found and b"?" not in marks else ""
            finally:
                process.kill()
    return (basis, len(marks)) if re.fullmatch(r"[-+*/^,v0-9\s]+", basis) else None


def _by_singular(algebra: Algebra, letters: range, relations: Sequence[Polynomial]) -> Rewriting | None:
    K, marks_left = algebra.field, _MARKS
    if not (K is QQ or (algebra.scalars.is_prime and algebra.scalars.is_compiled)):
        return None
    reader = Reader([f"v{signed}" for signed in range(2 * algebra.g)], False, K)
    degree = max(12, 2 * max(len(word) for each in relations for word in each))
    while degree <= _DEGREE and (answer := _run(_script(K.characteristic(), letters, relations, degree), marks_left)):
        sums = (reader.read(text) for text in answer[0].split(","))
        basis = [{tuple(x // 2 for x in word): c for word, c in each.items()} for each in sums]
        longest = max(len(word) for each in basis for word in each)
        # Singular has then seen every overlap of two leading words.
        if 2 * longest - 1 <= degree:
            return Rewriting(algebra, basis)
        degree, marks_left = 2 * longest, marks_left - answer[1]
    return None


def two_sided_basis(algebra: Algebra, relations: Sequence[Polynomial]) -> Rewriting | None:
    """Return a complete basis, if the relations are one, or if Singular has the field and soon finds one."""
    one, letters = algebra.field.one(), range(0, 2 * algebra.g, 1 if algebra.invertible else 2)
    relations = [*relations, *({(x, x ^ 1): one, (): -one} for x in letters if algebra.invertible)]
    if relations and (found := _by_singular(algebra, letters, relations)) is not None:
        return found
    as_given = (Rewriting(algebra, relations, is_reversed) for is_reversed in (False, True))
    return next((each for each in as_given if each.is_complete()), None)
