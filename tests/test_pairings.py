"""Every public method of every kind of object answers, or gives a refusal of ``refusals.py``. The table is in ``pairings.py``."""

import importlib
import inspect
import os
import pkgutil
import traceback
import warnings

import pairings
import pytest
import refusals
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, FreeAlgebra, Permutation, SymmetricGroup, dumps, latex, libgap, loads, parent
from sage.categories.sets_cat import EmptySetError
from sage.libs.gap.util import GAPError

import sage_ideals as si
from sage_ideals.support.storage import _kinds

SECONDS = 100 if "ASAN_OPTIONS" in os.environ else 20  # the sanitizers make a call several times slower
SKIPPED = "_", "register_action", "register_coercion", "register_conversion", "register_embedding"  # for constructors
CLEAR = TypeError, ValueError, OverflowError, NotImplementedError, IndexError, EmptySetError


def is_ours(x, name):
    return any(name in vars(cls) and cls.__module__.startswith("sage_ideals") for cls in type(x).__mro__)


def fault_of(call, kind="", x=None, is_own=True):
    """Return what is wrong with the outcome of a call, if anything."""
    alarm(SECONDS)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # of Sage's own methods
            repr(call())
    except AlarmInterrupt:
        return "it hangs"
    except Exception as error:
        last = traceback.extract_tb(error.__traceback__)[-1]
        is_raised_by_us = "sage_ideals" in last.filename and (last.line or "raise").startswith("raise")
        is_clear = isinstance(error, CLEAR) and not isinstance(error, GAPError | AttributeError) and str(error)
        if not is_clear or (is_own and not (is_raised_by_us and refusals.is_meant(error, kind, x))):
            return f"{error!r} at {last.filename}:{last.lineno}"
    finally:
        cancel_alarm()
    return None


def required(method):
    try:
        parameters = inspect.signature(method).parameters.values()
    except ValueError:
        return 0
    return sum(each.default is each.empty and each.kind <= each.POSITIONAL_OR_KEYWORD for each in parameters)


def sages_own(x):
    if isinstance(x, si.PresentedAlgebra) or isinstance(parent(x), si.PresentedAlgebra):
        A = FreeAlgebra(x.base_ring(), 2, "x,y")
        return A if isinstance(x, si.PresentedAlgebra) else A.an_element()
    return Permutation(list(x)) if isinstance(x, Permutation) else None


def fault_of_method(kind, x, name):
    is_own = is_ours(x, name)
    table = pairings.ARGUMENTS if is_own else pairings.INHERITED_ARGUMENTS

    def call():
        if (
            name == "element_class" or not callable(method := getattr(x, name)) or inspect.isclass(method)
        ):  # a facade has no such attribute
            return None
        assert name in table or not (is_own and required(method)), "the table has no arguments for it"
        return method(*(table[name](x) if name in table else [x] * required(method)))

    return fault_of(call, kind, x, is_own)


@pytest.mark.parametrize("kind", pairings.KINDS)
def test_each_method(kind):
    x = pairings.example(kind)
    faults = {name: fault_of_method(kind, x, name) for name in dir(x) if not name.startswith(SKIPPED)}
    faults |= {str(check): fault_of(lambda check=check: check(x)) for check in (bool, hash, latex)}
    if (plain := sages_own(x)) is not None:  # what Sage's own objects of the kind cannot do is Sage's affair
        faults = {
            name: fault
            for name, fault in faults.items()
            if fault and (is_ours(x, name) or not fault_of_method(kind, plain, name))
        }
    assert not {name: fault for name, fault in faults.items() if fault}
    assert loads(dumps(x)) == x


@pytest.mark.parametrize("kind", pairings.GROUPS)
def test_each_function_of_a_group(kind):
    G = pairings.GROUPS[kind]()
    assert not {
        name: fault for name, call in pairings.ON_GROUPS.items() if (fault := fault_of(lambda call=call: call(G), kind))
    }


def test_the_other_functions_answer():
    assert all(call(make()) is not None for call in pairings.ON_FIELDS.values() for make in pairings.FIELDS.values())
    assert all(call() is not None for call in pairings.ALONE.values())


def test_the_table_reaches_every_public_name():
    modules = [importlib.import_module(each.name) for each in pkgutil.walk_packages(si.__path__, "sage_ideals.")]
    named = {getattr(module, name) for module in (si, *modules) for name in getattr(module, "__all__", ())}
    classes = {cls for cls in (*named, *_kinds.values()) if inspect.isclass(cls) and not issubclass(cls, Exception)}
    classes.remove(_kinds["presented permutation group"])  # all its methods are Sage's
    assert not classes - {cls for kind in pairings.KINDS for cls in type(pairings.example(kind)).__mro__}
    functions = {each.__name__ for each in named if inspect.isfunction(each)}
    assert functions == {*pairings.ON_GROUPS, *pairings.ON_FIELDS, *pairings.ALONE}


def test_a_fault_is_seen():
    calls = [lambda: None.index, lambda: libgap.eval("1/0"), lambda: int("a"), lambda: si.Subgroups(pairings.F, -1)]
    assert [bool(fault_of(call)) for call in calls] == [True] * 4
    H = pairings.example("first letter in free")
    assert not fault_of(H.genus, "", H) and fault_of(H.genus, "", pairings.example("subgroup of free"))


@pytest.mark.parametrize("kind", pairings.GROUPS)
def test_two_routes_give_one_number(kind):
    G = pairings.GROUPS[kind]()
    S, maps = si.Subgroups(G, index=3), si.Homomorphisms(G, SymmetricGroup(3))
    members = list(S)
    assert S.cardinality() == len(members) == len(S.tables()) == sum(S.distribution(bool).values())
    assert maps.cardinality() == sum(1 for _ in maps) == len(maps.tables())
    assert 2 * len(members) == sum(rho.image().is_transitive() and rho.image().order() > 2 for rho in maps)
    assert sum(len(H.conjugates()) for H in S.conjugacy_class_representatives()) == len(members)
    assert set(S.normal_subgroups()) == {H for H in members if H.is_normal()}
    for H in members[:3]:
        assert (
            H.betti_number(2) == H.ideal(GF(2)).homology_dimension() == sum(x % 2 == 0 for x in H.abelian_invariants())
        )
        assert H.representation(GF(2)).homology_dimension() == H.betti_number(2)
        assert H.monodromy_order() == H.core().index() and si.Subgroup(G, H.gens()) == H


@pytest.mark.parametrize(
    "name", [name for name in si.__all__ if inspect.isclass(getattr(si, name)) and "Error" not in name]
)
def test_a_constructor_shows_its_arguments(name):
    from sage.misc.sageinspect import sage_getargspec

    cls = getattr(si, name)
    shown = sage_getargspec(cls).args
    assert shown == list(inspect.signature(cls).parameters) and shown and not {"self", "cls", "x", "query"} & set(shown)
    with pytest.raises(TypeError, match=f"{name} has no argument 'colour': it takes {', '.join(shown)}"):
        cls(colour=1)


def test_a_keyword_that_is_a_method_is_named():
    with pytest.raises(TypeError, match=r"use Subgroups\(...\).normal_subgroups\(\)"):
        si.Subgroups(pairings.F, index=3, normal=True)


def test_a_set_is_false_if_empty_and_offers_tables_where_they_work():
    assert [bool(pairings.example(kind)) for kind in ("empty subgroups", "empty sphere", "ball", "board over QQ")] == [
        0,
        0,
        1,
        1,
    ]
    wide = pairings.example("ideals of the group algebra over QQ")
    assert not hasattr(wide, "tables") and "tables" not in dir(wide) and hasattr(pairings.example("kernels"), "tables")
    assert pairings.example("board over GF(4)").distribution(bool) == {True: 3}
    assert not callable(pairings.example("subgroup of free"))
