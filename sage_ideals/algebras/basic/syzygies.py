"""
One step of a minimal resolution, by Groebner bases of modules [Green, Solberg and Zacharia, 2001].

The basis of a projective module is a tree of words. Take the images of the words in their order: where one depends on
those before, the dependence is in the kernel, and the whole subtree can be passed over. So only the image is ever held, and
the kernel comes as a few generators. Those that stay independent modulo the radical are the next term.
"""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from math import inf
from typing import Any, NamedTuple, Protocol

from ...support.aliases import SageScalar
from ..linear_algebra.echelon import Echelon, Vector
from .sparse import Arrows, move_in_sum


class Generator(NamedTuple):
    vertex: int
    degree: int  # 0 without a grading
    image: Vector


class Projective(Protocol):
    root: Any

    def row(self, i: Any, letter: int) -> Vector: ...
    def branches(self, i: Any) -> Iterable[tuple[int, Any, int, int]]:
        """Yield the letter, the number, the vertex and the added degree of each child of a basis vector."""


class Syzygies:
    """Each ``step()`` gives the generators of the next term, with their images in the one before."""

    def __init__(
        self,
        projectives: Sequence[Projective],
        radical: Arrows,
        one: SageScalar,
        degrees: Sequence[int] = (),
        most: float = inf,
    ) -> None:
        """The ``radical`` arrows generate the radical as a right ideal. With their ``degrees``, stop at degree ``most``."""
        self._projectives, self._radical, self._one, self._degrees, self._most = (
            projectives,
            radical,
            one,
            degrees,
            most,
        )
        self._target: Sequence[Any] = ()
        self._candidates: list[Generator] = []
        self._reached = 0  # the term that the candidates are for
        self.terms: list[list[Generator]] = []

    def begin(self, target: Sequence[Any], generators: list[Generator]) -> None:
        self._target, self._candidates = target, generators

    def _spin(self, span: Echelon, roots: Sequence[Generator], is_tracked: bool = False) -> list[Generator]:
        """Add the submodule that the roots generate. Return the dependences, as elements of their projective cover."""
        waiting = [(degree, j, self._projectives[t].root, t, image) for j, (t, degree, image) in enumerate(roots)]
        dependences = []
        heapify(waiting)
        while waiting:
            degree, j, i, vertex, image = heappop(waiting)
            rest, dependence = dict(image), {(j, i): self._one} if is_tracked else {}
            span.reduce(rest, dependence, [])
            if not rest:
                dependences.append(Generator(vertex, degree if self._degrees else 0, dependence))
                continue
            span.append(rest, dependence, [])
            for letter, child, target, added in self._projectives[roots[j].vertex].branches(i):
                if degree + added <= self._most:
                    heappush(waiting, (degree + added, j, child, target, move_in_sum(self._target, image, letter)))
        return dependences

    def __len__(self) -> int:
        return len(self.terms)

    def tops(self, i: int) -> list[int]:
        return [each.vertex for each in self.terms[i]]

    def step(self) -> list[Generator]:
        if self._reached < len(self.terms):
            kernel = self._spin(Echelon(), last := self.terms[-1], is_tracked=True)
            target = [self._projectives[t] for t, _, _ in last]
            self._target, self._candidates, self._reached = target, kernel, len(self.terms)
        products = [
            Generator(target, higher, move_in_sum(self._target, image, letter))
            for vertex, degree, image in self._candidates
            for letter, target in self._radical[vertex]
            if (higher := degree + (self._degrees[letter] if self._degrees else 0)) <= self._most
        ]
        span, minimal = Echelon(), []
        self._spin(span, [each for each in products if each.image])
        for each in sorted(self._candidates, key=lambda each: each[:2]):
            before = len(span.rows)
            self._spin(span, [each])
            minimal += [each] * (len(span.rows) > before)
        self.terms.append(minimal)
        return minimal
