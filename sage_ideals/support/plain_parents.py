"""
Sage's fields, groups and algebras as plain data: a tag, and the arguments of a constructor.

Sage's own pickles of them differ between SageMath and passagemath. A description counts only if it gives the parent back.
"""

import io
import pickle
from collections.abc import Iterable, Iterator
from contextlib import suppress
from contextvars import ContextVar
from functools import lru_cache
from typing import Any

import sage.all
from sage.algebras.free_algebra import FreeAlgebra, FreeAlgebra_generic
from sage.combinat.permutation import Permutation, Permutations
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.free_group import FreeGroup, FreeGroup_class
from sage.rings.abc import NumberField_cyclotomic
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField as NumberFieldBase
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from .aliases import PlainData, SageField, SageGroup, SageRing, SageRingElement, SageScalar
from .arguments import is_integer, kinds_of
from .fields import scalars_of
from .group_algebras import group_algebra, group_of

Description = tuple[str, PlainData]

# Once Sage has found Zmod(p) to be a field, it fails to make an algebra over it for the second time.
_unrepeatable: dict[Description, Any] = {}
_POLYNOMIAL_RINGS = {"PolynomialRing_generic", "PolynomialRing_general", "MPolynomialRing_base"}

# While a checkpoint of release 1 is compared, this says which of that release's spellings to try.
former_spelling: ContextVar[int | None] = ContextVar("former_spelling", default=None)


def plain_label(label: Any) -> Any:
    """Return a point or a vertex with Python's integers for Sage's."""
    return int(label) if is_integer(label) else tuple(map(plain_label, label)) if isinstance(label, tuple) else label


def _sage_label(label: Any) -> Any:
    return ZZ(label) if is_integer(label) else tuple(map(_sage_label, label)) if isinstance(label, tuple) else label


def _is_polynomial_ring(R: SageRing) -> bool:
    return bool(kinds_of(R) & {*_POLYNOMIAL_RINGS, "LaurentPolynomialRing_generic"}) and not hasattr(
        R, "defining_ideal"
    )


def weights_of(A: FreeAlgebra_generic) -> tuple[int, ...]:
    """Return the ``degrees=`` that a free algebra was made with, if any."""
    return tuple(int(x.degree()) for x in A.gens()) if getattr(A, "_degrees", None) else ()


def _plain_polynomial(f: SageRingElement) -> PlainData:
    terms = f.monomial_coefficients()
    exponents = (plain_label(tuple(key) if isinstance(key, Iterable) else key) for key in terms)
    return tuple(exponents), plain_label(plain_scalars(f.base_ring(), terms.values()))


def _revived_polynomial(R: SageRing, data: PlainData) -> SageRingElement:
    return R(dict(zip(data[0], revived_scalars(R.base_ring(), data[1]))))


def _are_rational_functions(K: SageField) -> bool:
    return isinstance(K, FractionField_generic) and _is_polynomial_ring(K.ring())


def plain_scalars(K: SageField, values: Iterable[Any]) -> tuple[PlainData, ...]:
    """Return ordinals over a finite field, and fractions or lists of them over a number field, or of polynomials."""
    if isinstance(K, FiniteField):
        return tuple(map(scalars_of(K).ordinal, values))
    if K is QQ:
        return tuple((int(x.numerator()), int(x.denominator())) for x in values)
    if isinstance(K, NumberFieldBase):
        return tuple(plain_scalars(K.base_ring(), x.list()) for x in values)
    if _are_rational_functions(K) and former_spelling.get() is None:
        return tuple((_plain_polynomial(x.numerator()), _plain_polynomial(x.denominator())) for x in values)
    return tuple(values)


def revived_scalars(K: SageField, data: Iterable[Any]) -> list[SageScalar]:
    """Invert :func:`plain_scalars`."""
    if isinstance(K, FiniteField):
        return list(map(scalars_of(K).element, data))
    if isinstance(K, NumberFieldBase) and K is not QQ:
        return [K(revived_scalars(K.base_ring(), x)) for x in data]
    if _are_rational_functions(K):  # format 1 has Sage's own elements
        return [K(*(_revived_polynomial(K.ring(), part) for part in x)) if isinstance(x, tuple) else K(x) for x in data]
    return list(map(K, data))


def _field_descriptions(K: SageField) -> Iterator[Description]:
    """Yield the ways in which ``K`` may have been made; Sage tells apart fields that are made differently."""
    if K is QQ:
        yield "rationals", None
    elif isinstance(K, FiniteField):
        q = int(K.order())
        if K.degree() == 1:
            yield "prime field", q
        else:
            modulus = tuple(map(int, K.modulus()))
            if K.variable_name() == f"z{K.degree()}" and K.is_conway():
                yield "finite field", (q, None, modulus)
            yield "finite field", (q, K.variable_name(), modulus)
    elif isinstance(K, NumberFieldBase) and K.is_absolute():
        polynomial = plain_scalars(QQ, K.polynomial().list())
        yield "number field", (K.variable_name(), polynomial)
        if K.degree() == 2 and not K.polynomial()[1]:
            yield "quadratic field", (K.variable_name(), polynomial[0])
        if isinstance(K, NumberField_cyclotomic):
            yield "cyclotomic field", (K.variable_name(), int(K.gen().multiplicative_order()))


def _free_descriptions(parent: Any, is_whole: bool) -> Iterator[Description]:
    """Yield those of free and presented groups, of their algebras, and of free algebras."""
    group = group_of(parent)
    if isinstance(parent, FinitelyPresentedGroup):
        names = parent.free_group().variable_names() if parent.ngens() else ()
        yield "presented group", (names, tuple(tuple(map(int, word.Tietze())) for word in parent.relations()))
        yield "braid group", names
    elif isinstance(group, FreeGroup_class):
        yield "group algebra", (describe(parent.base_ring(), is_whole), group.variable_names())
    elif isinstance(parent, FreeAlgebra_generic):
        yield "free algebra", (describe(parent.base_ring(), is_whole), parent.variable_names())


def _ring_descriptions(R: SageRing) -> Iterator[Description]:
    kinds = kinds_of(R)
    if R is ZZ:
        yield "integers ring", None
    elif isinstance(R, NumberFieldBase) and R is not QQ:
        polynomial = R.defining_polynomial()
        coefficients = plain_scalars(R.base_ring(), polynomial.list())
        yield "field extension", (describe(R.base_ring()), R.variable_name(), polynomial.variable_name(), coefficients)
    elif "RationalFunctionField" in kinds:
        yield "function field", (describe(R.constant_base_field()), R.variable_name())
    elif isinstance(R, FreeAlgebra_generic) and weights_of(R):
        yield "graded free algebra", (describe(R.base_ring()), R.variable_names(), weights_of(R))
    elif "NilCoxeterAlgebra" in kinds:
        yield "nil-Coxeter algebra", (describe(R.base_ring()), describe(R._W))
    elif "QuaternionAlgebra_ab" in kinds:
        yield "quaternions", (describe(K := R.base_ring()), plain_scalars(K, R.invariants()), R.variable_names())
    elif _is_polynomial_ring(R):
        order = R.term_order().name() if kinds & {"MPolynomialRing_base", "LaurentPolynomialRing_mpair"} else None
        tag = "Laurent ring" if "LaurentPolynomialRing_generic" in kinds else "polynomial ring"
        yield tag, (describe(R.base_ring()), R.variable_names(), order)
    elif _are_rational_functions(R):
        yield "fraction field", describe(R.ring())
    elif "BooleanPolynomialRing" in kinds:
        yield "Boolean ring", (R.variable_names(), R.term_order().name())
    elif hasattr(R, "defining_ideal") and _is_polynomial_ring(R.cover_ring()):
        polynomials = tuple(map(_plain_polynomial, R.defining_ideal().gens()))
        yield "quotient ring", (describe(R.cover_ring()), polynomials, R.variable_names())
    elif "PathAlgebra" in kinds:
        quiver = R.quiver()
        yield (
            "path algebra",
            (
                describe(R.base_ring()),
                *(plain_label(tuple(each)) for each in (quiver, quiver.edges(sort=True))),
                quiver.allows_loops(),
                quiver.allows_multiple_edges(),
            ),
        )
    elif hasattr(R, "realization_of") and "IwahoriHeckeAlgebra" in kinds_of(hecke := R.realization_of()):
        K, basis = R.base_ring(), type(R).__name__.removesuffix("_with_category").rpartition(".")[2]
        yield (
            "Hecke algebra",
            (describe(K), describe(hecke.coxeter_group()), plain_scalars(K, (hecke.q1(), hecke.q2())), basis),
        )
    elif group_of(R) is not None:
        convention = Permutations.options.mult() if isinstance(R.group().one(), Permutation) else None
        yield "algebra of a group", (describe(R.base_ring()), describe(R.group()), convention)


def _permutations(G: SageGroup) -> PlainData:
    return plain_label(tuple(G.domain())), tuple(plain_label(tuple(map(x, G.domain()))) for x in G.gens())


def _group_descriptions(G: SageGroup) -> Iterator[Description]:
    kinds = kinds_of(G)
    if "PermutationGroup_generic" in kinds:
        name, sizes = type(G).__name__.removesuffix("_with_category"), (G.degree(), getattr(G, "_n", 1))
        for arguments in (
            [(), *((int(size),) for size in sizes), (_permutations(G)[0],)]
            if type(G).__module__.endswith("_named") and hasattr(sage.all, name)
            else ()
        ):
            yield "permutation group", (*_permutations(G), name, arguments)
        yield "permutation group", (*_permutations(G), None, ())
    elif "StandardPermutations_n" in kinds:
        yield "permutations", int(G.n)
    elif "AbelianGroup_class" in kinds:
        for names in ("f", G.variable_names()):
            yield "abelian group", (plain_label(G.gens_orders()), names)
    elif "WeylGroup_gens" in kinds:
        yield "Weyl group", (G.cartan_type()._repr_(compact=True), G._prefix)
    elif "CoxeterMatrixGroup" in kinds:
        nodes, entries = G.index_set(), G.coxeter_matrix()
        yield (
            "Coxeter group",
            (plain_label(tuple(nodes)), tuple(tuple(int(entries[i, j]) for j in nodes) for i in nodes)),
        )
    elif "MatrixGroup_base" in kinds and hasattr(G, "gens"):
        K, n = G.base_ring(), int(G.degree())
        for name in ("GL", "SL", "Sp") if "NamedMatrixGroup_generic" in kinds else ():
            yield "classical group", (name, n, describe(K))
        yield (
            "matrix group",
            (describe(K), n, tuple(plain_label(plain_scalars(K, x.matrix().list())) for x in G.gens())),
        )


def _is_same(made: Any, parent: Any) -> bool:
    """Some of Sage's parents are not unique. Equal groups may have different generators."""
    if made is parent or isinstance(parent, FinitelyPresentedGroup | FiniteField | NumberFieldBase):
        return made is parent
    return type(made) is type(parent) and made == parent and str(made) == str(parent) and hash(made) == hash(parent)


@lru_cache(maxsize=64)
def _described(parent: Any, identity: int, is_whole: bool, convention: str) -> Description:
    if isinstance(parent, FreeGroup_class):
        return "free group", parent.variable_names()
    if isinstance(group := group_of(parent), FinitelyPresentedGroup):
        return "presented group algebra", (
            describe(parent.base_ring(), is_whole),
            describe(getattr(group, "_plain", group), is_whole),
        )
    kinds = [_free_descriptions(parent, is_whole), _field_descriptions(parent)]
    for description in (
        each for kind in kinds + [_ring_descriptions(parent), _group_descriptions(parent)] * is_whole for each in kind
    ):
        try:
            if _is_same(rebuild(*description), parent):
                return description
        except KeyError:
            _unrepeatable[description] = parent
            return description
        except (ValueError, TypeError, RuntimeError, AttributeError):
            continue
    return "data", parent


def describe(parent: Any, is_whole: bool = True) -> Description:
    """Unless ``is_whole``, describe only what format 1 did: the fingerprints in checkpoints depend on that."""
    return _described(parent, id(parent), is_whole, Permutations.options.mult())


class _Pickler(pickle.Pickler):
    def persistent_id(self, value: object) -> bytes | None:
        is_plain = isinstance(value, Parent) and describe(value)[0] != "data"
        return pickle.dumps(describe(value)) if is_plain else None


class _Unpickler(pickle.Unpickler):
    def persistent_load(self, description: bytes) -> object:
        return rebuild(*pickle.loads(description))


def describe_or_pickle(parent: Any) -> Description:
    """What has no description is left to Sage's pickle, in which the fields and groups that have one are replaced."""
    if (description := describe(parent))[0] == "data":
        with suppress(
            pickle.PicklingError, TypeError, AttributeError
        ):  # then the pickle round this one names the fault
            _Pickler(stream := io.BytesIO()).dump(parent)
            return "pickled by Sage", stream.getvalue()
    return description


def _permutation_group(points: PlainData, rows: PlainData, name: str | None, arguments: PlainData) -> SageGroup:
    """The letters must be the generators that were stored, whichever this Sage gives a group of that name."""
    if name is not None and _permutations(named := getattr(sage.all, name)(*_sage_label(arguments))) == (points, rows):
        return named
    whole = sage.all.SymmetricGroup(list(_sage_label(points)))
    cycles = [whole(list(_sage_label(row))).cycle_tuples() for row in rows]
    return sage.all.PermutationGroup(cycles, domain=list(_sage_label(points)), canonicalize=False)


def with_global_order(R: Any) -> Any:
    """Release 1.1 ignored a local term order, so its ideals are those of the ring with a global one."""
    cover = R.cover_ring() if isinstance(R, Parent) and hasattr(R, "defining_ideal") else R
    if "MPolynomialRing_base" not in kinds_of(cover) or cover.term_order().is_global():
        return R
    plain = cover.change_ring(order="degrevlex")
    return plain if cover is R else plain.quotient(list(map(plain, R.defining_ideal().gens())), R.variable_names())


def rebuild(tag: str, data: Any) -> Any:
    if tag == "data":
        return data
    if tag == "algebra of a group" and data[2] not in (None, Permutations.options.mult()):
        raise ValueError(f"this was stored when Permutations.options.mult was {data[2]!r}; set that again to open it")
    return _unrepeatable.get((tag, data)) or _rebuilt(tag, data)


@lru_cache(maxsize=64)
def _rebuilt(tag: str, data: Any) -> Any:
    from sage.groups.braid import BraidGroup
    from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField

    match tag:
        case "free group":
            return FreeGroup(data)
        case "presented group":
            free = FreeGroup(data[0]) if data[0] else FreeGroup(0)
            return FinitelyPresentedGroup(free, tuple(free(list(word)) for word in data[1]))
        case "braid group":
            return BraidGroup(data)
        case "group algebra":
            return FreeGroup(data[1]).algebra(rebuild(*data[0]))
        case "presented group algebra":
            return group_algebra(rebuild(*data[1]), rebuild(*data[0]))
        case "free algebra":
            return FreeAlgebra(rebuild(*data[0]), len(data[1]), data[1])
        case "rationals":
            return QQ
        case "prime field":
            return GF(data)
        case "finite field":
            q, name, modulus = data
            return GF(q) if name is None else GF(q, name, modulus=list(modulus))
        case "number field":
            return NumberField(QQ["x"](revived_scalars(QQ, data[1])), data[0])
        case "quadratic field":
            return QuadraticField(-QQ(data[1]), data[0])
        case "cyclotomic field":
            return CyclotomicField(data[1], data[0])
        case "field extension":
            K = rebuild(*data[0])
            return NumberField(K[data[2]](revived_scalars(K, data[3])), data[1])
        case "function field":
            return sage.all.FunctionField(rebuild(*data[0]), data[1])
        case "graded free algebra":
            return FreeAlgebra(rebuild(*data[0]), len(data[1]), data[1], degrees=data[2])
        case "nil-Coxeter algebra":
            return sage.all.NilCoxeterAlgebra(rebuild(*data[1]), rebuild(*data[0]))
        case "quaternions":
            return sage.all.QuaternionAlgebra(K := rebuild(*data[0]), *revived_scalars(K, data[1]), names=data[2])
        case "integers ring":
            return ZZ
        case "polynomial ring" | "Laurent ring":
            make = sage.all.PolynomialRing if tag == "polynomial ring" else sage.all.LaurentPolynomialRing
            K, names, order = rebuild(*data[0]), data[1], data[2]
            return make(K, names[0]) if order is None else make(K, len(names), names, order=order)
        case "fraction field":
            return rebuild(*data).fraction_field()
        case "Boolean ring":
            return sage.all.BooleanPolynomialRing(len(data[0]), data[0], order=data[1])
        case "quotient ring":
            R = rebuild(*data[0])
            return R.quotient(R.ideal([_revived_polynomial(R, each) for each in data[1]]), names=data[2])
        case "path algebra":
            vertices, arrows = map(list, _sage_label(data[1:3]))
            quiver = sage.all.DiGraph(
                [vertices, arrows], format="vertices_and_edges", loops=data[3], multiedges=data[4]
            )
            return quiver.path_semigroup().algebra(rebuild(*data[0]))
        case "Hecke algebra":
            K = rebuild(*data[0])
            return getattr(
                sage.all.IwahoriHeckeAlgebra(rebuild(*data[1]), *revived_scalars(K, data[2]), base_ring=K), data[3]
            )()
        case "algebra of a group":
            return rebuild(*data[1]).algebra(rebuild(*data[0]))
        case "permutation group":
            return _permutation_group(*data)
        case "permutations":
            return Permutations(data)
        case "abelian group":
            return sage.all.AbelianGroup(list(data[0]), names=data[1])
        case "Weyl group":
            return sage.all.WeylGroup(data[0], prefix=data[1])
        case "Coxeter group":
            return sage.all.CoxeterGroup(
                sage.all.CoxeterMatrix(list(map(list, data[1])), index_set=_sage_label(data[0]))
            )
        case "classical group":
            return getattr(sage.all, data[0])(data[1], rebuild(*data[2]))
        case "matrix group":
            K = rebuild(*data[0])
            return sage.all.MatrixGroup([sage.all.matrix(K, data[1], revived_scalars(K, each)) for each in data[2]])
        case "pickled by Sage":
            return _Unpickler(io.BytesIO(data)).load()
    raise ValueError(f"this release of sage_ideals has no {tag!r}; upgrade sage_ideals to open it")
