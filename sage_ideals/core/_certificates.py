"""From a recipe for a member of an ideal to its coefficients."""

from typing import Any

from sage.data_structures.blas_dict import iaxpy

from . import _limits as limits
from ._echelon import Proof, Terms, Vector
from ._free_words import Polynomial, dependencies_first


def multiply_out(terms: Terms, generators: int, one: Any, way_round: str) -> list[Polynomial]:
    """Return the coefficient of each generator in a combination of proofs."""
    # A monomial is a generator followed by a word. They are numbered as they
    # arise, so that sums hash small integers and not long words.
    monomials: list[tuple[int, int]] = [(-1, -1)] * generators  # the monomial without its last code, and that code
    longer: dict[tuple[int, int], int] = {}

    def moved(monomial: int, code: int) -> int:
        if monomials[monomial][1] == code ^ 1:
            return monomials[monomial][0]
        if (monomial, code) not in longer:
            longer[monomial, code] = len(monomials)
            monomials.append((monomial, code))
        return longer[monomial, code]

    root = Proof(terms)
    order = list(dependencies_first([root], lambda proof: [other for _, other in proof.terms]))
    last_use = {other: proof for proof in order for _, other in proof.terms}
    values: dict[Proof, Vector] = {}
    held = 0
    for proof in order:
        value: Vector = {} if proof.number is None else {proof.number: one}
        for factor, other in proof.terms:
            iaxpy(factor, values[other], value)
        for _, other in proof.terms:
            if last_use[other] is proof:
                held -= len(values.pop(other, ()))
        values[proof] = value if proof.code is None else {moved(m, proof.code): c for m, c in value.items()}
        held += len(value)
        limits.require(held + len(monomials), limits.LETTERS, "terms to multiply out", way_round)

    coefficients: list[Polynomial] = [{} for _ in range(generators)]
    letters = 0
    for term, coefficient in values[root].items():
        monomial, codes = term, []
        while monomial >= generators:
            monomial, code = monomials[monomial]
            codes.append(code)
        letters += len(codes)
        limits.require(letters, limits.LETTERS, "letters to spell out", way_round)
        coefficients[monomial][tuple(reversed(codes))] = coefficient
    return coefficients
