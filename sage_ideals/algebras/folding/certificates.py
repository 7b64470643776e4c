"""From the proof for a member of an ideal to its coefficients."""

from functools import cache

from sage.data_structures.blas_dict import negate

from ...core.linear.vectors import Vector, combine
from ...core.words.free_words import Polynomial
from ...support import limits
from ...support.ordering import dependencies_first
from .linear_graph import NO_LETTER, LinearGraph


def multiply_out(graph: LinearGraph, certificate: Vector, generators: int, way_round: str) -> list[Polynomial]:
    """Return the coefficient of each generator in a member, given its certificate."""
    # A monomial is a generator followed by a word. They are numbered as they
    # arise, so that sums hash small integers and not long words.
    monomials: list[tuple[int, int]] = [
        (-1, -1)
    ] * generators  # the monomial without its last signed letter, and that letter
    longer: dict[tuple[int, int], int] = {}

    def moved(monomial: int, signed: int) -> int:
        if monomials[monomial][1] == signed ^ 1:
            return monomials[monomial][0]
        if (monomial, signed) not in longer:
            longer[monomial, signed] = len(monomials)
            monomials.append((monomial, signed))
        return longer[monomial, signed]

    root, proofs = -1, cache(graph.proof)
    steps = {number: proofs(number) for number in dependencies_first(certificate, lambda number: proofs(number)[0])}
    steps[root] = negate(certificate), NO_LETTER, -1
    last_use = {other: number for number, (terms, _, _) in steps.items() for other in terms}
    values: dict[int, Vector] = {}
    held = 0
    for number, (terms, signed, generator) in steps.items():
        value = combine(terms, values) if generator < 0 else {generator: graph.one}
        held -= sum(len(values.pop(other)) for other in terms if last_use[other] == number)
        values[number] = value if signed == NO_LETTER else {moved(m, signed): c for m, c in value.items()}
        held += len(value)
        limits.require(held + len(monomials), limits.LETTERS, "terms to multiply out", way_round)

    coefficients: list[Polynomial] = [{} for _ in range(generators)]
    letters = 0
    for term, coefficient in values[root].items():
        monomial, signed_letters = term, []
        while monomial >= generators:
            monomial, signed = monomials[monomial]
            signed_letters.append(signed)
        letters += len(signed_letters)
        limits.require(letters, limits.LETTERS, "letters to spell out", way_round)
        coefficients[monomial][tuple(reversed(signed_letters))] = coefficient
    return coefficients
