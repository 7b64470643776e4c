"""
Each public method that our parents and elements inherit from Sage is right, or is refused with a reason.

Sage's defaults are often placeholders, such as ``return False``. So each name needs a check here, by another route, unless
it is plumbing that says nothing about the mathematics. A name that a new Sage adds fails this test until someone has read it.
"""

import numpy
import pairings
import pytest
from sage.all import GF, QQ, ZZ, FreeAlgebra, Infinity, Parent, Permutation, Permutations, matrix
from test_pairings import is_ours

import sage_ideals as si

PLUMBING = [
    "CartesianProduct",
    "Hom",
    "base",
    "base_extend",
    "base_ring",
    "cartesian_product",
    "categories",
    "category",
    "category_for",
    "codomain",
    "coerce",
    "coerce_embedding",
    "coerce_map_from",
    "construction",
    "convert_map_from",
    "domain",
    "domains",
    "dump",
    "dumps",
    "element_class",
    "epsilon",
    "extend_codomain",
    "extend_domain",
    "facade_for",
    "get_action",
    "get_custom_name",
    "has_coerce_map_from",
    "hom",
    "inject_variables",
    "is_exact",
    "is_multiplicative",
    "is_ring",
    "latex_name",
    "latex_variable_names",
    "one_basis",
    "parent",
    "product_on_basis",
    "register_action",
    "register_coercion",
    "register_conversion",
    "register_embedding",
    "rename",
    "reset_name",
    "save",
    "variable_name",
    "variable_names",
    "M",
    "N",
    "k",
    "shape",
]
# Sage builds these from products alone, or refuses them by name.
FROM_PRODUCTS = [
    "algebra",
    "conjugacy_class",
    "conjugacy_classes",
    "conjugacy_classes_representatives",
    "holomorph",
    "ideal",
    "j_classes",
    "j_classes_of_idempotents",
    "j_transversal_of_idempotents",
    "magma_generators",
    "monoid_generators",
    "nerve",
    "regular_representation",
    "representation",
    "rhodes_radical_congruence",
    "semidirect_product",
    "semigroup_generators",
    "submonoid",
    "subsemigroup",
    "succ_generators",
    "trivial_representation",
    "cayley_table",
    "ideal_monoid",
    "pseudo_order",
]


def some(S):
    return [x for x, _ in zip(S, range(3))]


def is_listed(S):
    return hasattr(S, "__iter__") and S.is_finite() and S.cardinality() < 500


def is_identity(f):
    return f.domain() is f.codomain() and all(f(x) == x for x in f.domain().gens())


def ordered(x):
    return sorted(x.monomial_coefficients().items())


def of_end(end, part):
    return lambda x, value: not x or value() == part(x.parent(), *ordered(x)[end])


def raises(call, errors=(TypeError, ValueError)):
    try:
        call()
    except errors as error:
        return bool(str(error))
    return False


def of_pair(operation):
    return lambda P, value: value(x := P.an_element(), y := P.an_element() ** 2) == operation(x, y)


def table(operation):
    def check(P, value):
        if not is_listed(P):
            return not P.is_finite() or P.cardinality() >= 500
        members, found = (made := value()).column_keys(), made.table()
        return len(members) == P.cardinality() and members[found[-1][len(members) // 2]] == operation(
            members[-1], members[len(members) // 2]
        )

    return check


def as_support(B):
    return B.an_element().leading_support() if B.an_element() else None


# Each takes the object and its method.
CHECKS = {
    "an_element": lambda S, value: not S or value() in S,
    "some_elements": lambda S, value: not S or all(x in S for x in some(value())),
    "is_parent_of": lambda S, value: not S or (value(S.an_element()) and not value(object())),
    "is_finite": lambda S, value: value() == (S.cardinality() < Infinity),
    "is_empty": lambda S, value: value() == (S.cardinality() == 0),
    "first": lambda S, value: not S or value() == some(S)[0],
    "last": lambda S, value: not (S and is_listed(S)) or value() == list(S)[-1],
    **dict.fromkeys(["list", "tuple"], lambda S, value: not is_listed(S) or list(value()) == [x for x in S]),  # noqa: C416
    "unrank": lambda S, value: not S or value(0) == some(S)[0],
    **dict.fromkeys(
        ["unrank_range", "iterator_range"], lambda S, value: not is_listed(S) or list(value(0, 2)) == some(S)[:2]
    ),
    "map": lambda S, value: not is_listed(S) or some(value(repr, is_injective=True)) == list(map(repr, some(S))),
    "random_element": lambda S, value: raises(value, NotImplementedError) or value() in S,
    "gens_dict": lambda P, value: set(value().values()) == set(P.gens()),
    "gens_dict_recursive": lambda P, value: set(value()) >= set(P.gens_dict()),
    "objgen": lambda P, value: not P.ngens() or value() == (P, P.gen(0)),
    "objgens": lambda P, value: value() == (P, P.gens()),
    "is_commutative": lambda G, value: value() == all(x * y == y * x for x in G.gens() for y in G.gens()),
    "is_trivial": lambda G, value: value() == (G.cardinality() == 1),
    "idempotents": lambda G, value: value() == [G.one()],
    "rank": lambda x, value: value() == x.dimension() if isinstance(x, Parent) else x.parent().unrank(value()) == x,
    **dict.fromkeys(["product", "product_from_element_class_mul"], of_pair(lambda x, y: x * y)),
    **dict.fromkeys(["summation", "summation_from_element_class_add"], of_pair(lambda x, y: x + y)),
    "bracket": lambda B, value: value(x := B.an_element(), y := B.gens()[0] if B.ngens() else x) == x * y - y * x,
    "prod": lambda P, value: value([x := P.an_element(), x, x]) == x**3,
    "sum": lambda B, value: value([x := B.an_element(), x, x]) == 3 * x,
    "linear_combination": lambda B, value: value([(x := B.an_element(), 2), (B.one(), 1)]) == 2 * x + 1,
    "zero": lambda B, value: value() + 1 == 1,
    "multiplication_table": table(lambda x, y: x * y),
    "addition_table": table(lambda x, y: x + y),
    "zero_ideal": lambda B, value: not value() and value().codimension() == B.dimension(),
    "unit_ideal": lambda B, value: value().codimension() == 0,
    "quotient_ring": lambda B, value: value(B.gens()[:1]) is B.quotient(B.gens()[:1]),
    "term": lambda B, value: not (word := as_support(B)) or value(word, B.base_ring()(2)) == 2 * B.monomial(word),
    "monomial_or_zero_if_none": lambda B, value: value(None) == 0,
    "sum_of_terms": lambda B, value: value(ordered(B.an_element())) == B.an_element(),
    "sum_of_monomials": lambda B, value: value(B.an_element().support()) == B.sum(B.an_element().monomials()),
    "module_morphism": lambda B, value: (
        value(on_basis=lambda word: 2 * B.monomial(word), codomain=B)(x := B.an_element()) == 2 * x
    ),
    # Elements.
    "is_zero": lambda x, value: value() == (not x),
    "is_one": lambda x, value: value() == (is_identity(x) if callable(x) else x == x.parent().one()),
    "is_idempotent": lambda x, value: value() == (x * x == x),
    "powers": lambda x, value: value(3)[1:] == [x, x * x],
    "order": lambda x, value: value() == (x.additive_order() if hasattr(x, "is_unit") else x.multiplicative_order()),
    **dict.fromkeys(
        ["inverse", "inverse_of_unit"],
        lambda x, value: raises(value, (ArithmeticError, si.UndecidedError)) or (value() * x).is_one(),
    ),
    "substitute": lambda x, value: raises(lambda: value(no_such_name=1)),
    **dict.fromkeys(["n", "numerical_approx"], lambda x, value: raises(value)),
    "items": lambda x, value: sorted(value()) == ordered(x),
    "length": lambda x, value: value() == len(ordered(x)),
    "support": lambda x, value: sorted(value()) == [word for word, _ in ordered(x)],
    "coefficients": lambda x, value: value() == [scalar for _, scalar in ordered(x)],
    "monomials": lambda x, value: sum(c * y for c, y in zip(x.coefficients(), value())) == x,
    "terms": lambda x, value: sum(value()) == x,
    "support_of_term": lambda x, value: not x or x.leading_term().support_of_term() == ordered(x)[-1][0],
    "map_coefficients": lambda x, value: value(lambda c: 2 * c) == 2 * x,
    "map_item": lambda x, value: value(lambda word, c: (word, -c)) == -x,
    **dict.fromkeys(["map_support", "map_support_skip_none"], lambda x, value: value(lambda word: word) == x),
    **{
        f"{name}_{part}": of_end(end, make)
        for name, end in (("leading", -1), ("trailing", 0))
        for part, make in {
            "coefficient": lambda B, word, c: c,
            "item": lambda B, word, c: (word, c),
            "support": lambda B, word, c: word,
            "monomial": lambda B, word, c: B.monomial(word),
            "term": lambda B, word, c: c * B.monomial(word),
        }.items()
    },
    # Maps.
    "is_endomorphism": lambda f, value: value() == (f.domain() is f.codomain()),
    "is_identity": lambda f, value: value() == is_identity(f),
    "is_bijective": lambda f, value: (
        raises(value, NotImplementedError) or value() == (f.is_injective() and f.is_surjective())
    ),
    **dict.fromkeys(
        ["pre_compose", "post_compose"],
        lambda f, value: (
            raises(lambda: value(f)(f.domain().an_element())) or all(value(f)(x) == f(f(x)) for x in f.domain().gens())
        ),
    ),
}


def inherited(x):
    return [name for name in dir(x) if name[0] != "_" and not is_ours(x, name)]


@pytest.mark.parametrize("kind", [kind for kind in pairings.KINDS if kind not in ("permutation", "counted maps")])
def test_each_inherited_method(kind):
    """The counted maps are too many to give a member, and their class is that of other maps."""
    x = pairings.example(kind)
    names = [name for name in inherited(x) if name not in PLUMBING + FROM_PRODUCTS]
    assert [name for name in names if name not in CHECKS] == []
    assert [name for name in names if not CHECKS[name](x, getattr(x, name))] == []


def test_a_permutation_answers_as_sages_does():
    theta, compared = si.IndecomposablePermutation("2413"), 0
    plain = Permutations(4)(list(theta))
    for name in set(inherited(theta)) & set(dir(Permutation([1]))) - {*PLUMBING, "show"}:
        try:
            expected = getattr(plain, name)()
        except Exception:  # it needs arguments, or a package
            continue
        if expected == getattr(plain, name)():
            compared += 1
            assert getattr(theta, name)() == expected, name
    assert compared > 60


B = si.PresentedAlgebra(QQ, "<x, y | x^2, y^2, xy + yx>")
x, y = B.gens()


def test_substitution():
    assert (x * y).subs(x=y) == 0
    assert (x * y + x).subs({x: y, y: x}) == y - x * y
    K = QQ["q"].fraction_field()
    assert B.change_ring(K)("q x + y/q").subs(q=2) == B.change_ring(K)("2x + 1/2*y")
    for call, cause in (
        (lambda: x.subs(q=1), "no letter or parameter"),
        (lambda: x.subs(x=1), "break the relation"),
        (lambda: si.PresentedAlgebra(K, "<s | s^2 = q>")("s").subs(q=1), "another algebra"),
    ):
        with pytest.raises(ValueError, match=cause):
            call()


def test_ideals():
    assert B.ideal(x) == B.ideal(2 * x) == B * [x] * B
    assert B.ideal(x) != B.ideal(y)
    assert (x * y in B.ideal(x), y in B.ideal(x)) == (True, False)
    with pytest.raises(TypeError, match="this is a left ideal"):
        B.quotient(B * [x])


def test_one_sided_ideals_against_all_products():
    C = si.PresentedAlgebra(GF(2), "<e, x | e^2 = e, ex = x, xe = 0>")
    members = list(C)
    assert len(set(members)) == 8
    ideals = [(C * [f], {c * f for c in members}) for f in members] + [
        ([f] * C, {f * c for c in members}) for f in members
    ]
    for ideal, elements in ideals:
        assert {f for f in members if f in ideal} == elements
        assert [ideal == other for other, _ in ideals] == [elements == others for _, others in ideals]


@pytest.mark.parametrize(
    "text", ["<x | x^3>", "<x | x^3 = x + 1>", "<e, x | e^2 = e, ex = x, xe = 0>", "<x | x, 1>", "<x | x = 1>"]
)
@pytest.mark.parametrize("q", [2, 3, 4])
def test_properties_against_the_list_of_elements(text, q):
    C = si.PresentedAlgebra(GF(q), text)
    members = list(C)
    units = {f for f in members if any(f * h == 1 for h in members)}
    assert C.characteristic() == next(n for n in range(1, 4) if n * C.one() == 0)
    assert C.is_zero() == (len(members) == 1)
    assert C.is_field() == C.is_integral_domain() == (len(units) == len(members) - 1)
    assert C.is_prime_field() == ZZ(len(members)).is_prime()
    assert C.is_noetherian()
    for f in members:
        assert f.is_unit() == (f in units)
        assert f.is_nilpotent() == (f**4 == 0)
        assert f not in units or f.multiplicative_order() == next(n for n in range(1, 64) if f**n == 1)


def test_matrices():
    square = matrix(B, [[1, x], [x + x * y, 1]])
    assert square * ~square == 1
    for call in (
        matrix(B, [[1, x], [y, 1]]).inverse,
        matrix(B, [[1, x], [y, 1]]).det,
        matrix(B, [[1, x], [y, 1]]).charpoly,
    ):
        with pytest.raises(TypeError, match="do not commute"):
            call()


def test_conversions():
    assert [(str(word), scalar) for word, scalar in x + 2 * y] == [("x", 1), ("y", 2)]
    assert numpy.int64(2) * x == x * numpy.int64(2) == x + x
    assert B.ambient()(y * x) == -B.ambient().gen(0) * B.ambient().gen(1)
    assert y * FreeAlgebra(QQ, 1, "x").gen(0) == y * x
