"""From the proof for a member of an ideal to its coefficients."""

from sage.data_structures.blas_dict import iaxpy

from ...core.words.free_words import Polynomial
from ...support import limits
from ...support.aliases import SageScalar
from ...support.ordering import dependencies_first
from ..linear_algebra.echelon import Proof, Terms, Vector


def multiply_out(terms: Terms, generators: int, one: SageScalar, way_round: str) -> list[Polynomial]:
    """Return the coefficient of each generator in a combination of proofs."""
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
        values[proof] = value if proof.signed is None else {moved(m, proof.signed): c for m, c in value.items()}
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
