"""The arguments of a presented algebra: a field with a text, and the degrees of the letters."""

from collections.abc import Mapping, Sequence

from sage.algebras.free_algebra import FreeAlgebra
from sage.categories.fields import Fields
from sage.structure.parent import Parent

from ...core.presentations.texts import looks_like_presentation, split_presentation
from ...core.words.free_words import Polynomial
from ...core.words.parser import Reader
from ...support import limits
from ...support.aliases import GeneratorsLike, ListLike, SageField
from ...support.arguments import brief, is_integer, read_size
from ...support.errors import ambiguous
from ...support.fields import check_field, is_field
from ..groebner.rewriting import usual_degrees
from ..rings.algebra import Algebra
from ..rings.sage_algebras import is_polynomial_quotient

INVERSE = "_inv"  # after the name of a letter


def is_field_of_scalars(A: object, relations: GeneratorsLike) -> bool:
    """A quotient of a polynomial ring may be a field, and is an algebra with its own letters unless the text has others."""
    if not isinstance(A, Parent) or A not in Fields() or not is_field(A):
        return False
    return not is_polynomial_quotient(A) or (isinstance(relations, str) and looks_like_presentation(relations))


def over_field(
    K: SageField, relations: GeneratorsLike, names: Sequence[str] | None
) -> tuple[Algebra, list[Polynomial]]:
    """Return the free algebra and its relations. A letter that is inverted in the text gets a partner."""
    check_field(K)
    if isinstance(relations, str) and looks_like_presentation(relations):
        names, relations = split_presentation(relations)
    elif names is None:
        raise TypeError(f"after a field, write the letters too, as in '<x, y | xy = 2yx>', unlike {brief(relations)}")
    g, one, used = len(names), K.one(), set[int]()
    limits.require(g, limits.ALGEBRA_LETTERS, "letters in a presented algebra", "remove some by their relations")
    bases = [x for x, name in enumerate(names) if name + INVERSE not in names]
    letters = [*names, *(names[x] + INVERSE for x in bases)]
    partners = {2 * x: 2 * y for y, x in enumerate(bases, g)}
    partners |= {y: x for x, y in partners.items()}

    def invert(f: Polynomial) -> Polynomial:
        (word, scalar), *others = f.items()
        if others or len(set(word)) > 1:
            raise ArithmeticError("only a letter can be made invertible; give this a letter of its own")
        if word[0] not in partners:
            raise ArithmeticError(f"the inverse would be called {names[word[0] // 2]}{INVERSE}, and that name is taken")
        used.add(max(word[0], partners[word[0]]))
        return {(partners[word[0]],) * len(word): ~scalar}

    free = Algebra(FreeAlgebra(K, g, names), may_lack_letters=True)
    found = [] if relations is None else free.with_reader(Reader(letters, False, K, invert)).read_relations(relations)
    if not (added := sorted(used | {x for f in found for word in f for x in word if x >= 2 * g})):
        return free, found
    found += [{word: one, (): -one} for y in added for word in ((partners[y], y), (y, partners[y]))]
    places = {y: 2 * i for i, y in enumerate(added, g)}
    algebra = Algebra(FreeAlgebra(K, g + len(added), [*names, *(letters[y // 2] for y in added)]))
    return algebra, [{tuple(places.get(x, x) for x in word): y for word, y in f.items()} for f in found]


def check_names(algebra: Algebra, names: Sequence[str]) -> None:
    """``B.<x, y> = ...`` binds the first letters, whatever they are called."""
    if len(names) > algebra.g:
        raise ValueError(f"there are {len(names)} names for the {algebra.g} letters {', '.join(algebra.names)}")
    if any(name != own and name in algebra.names for name, own in zip(names, algebra.names)):
        raise ambiguous(ValueError(f"the letters are {', '.join(algebra.names)}; name them in that order"))


def read_degrees(algebra: Algebra, degrees: ListLike, usual: Sequence[int] = ()) -> tuple[int, ...]:
    """Return one for each letter. The vertices of a quiver have degree 0, and may be left out."""
    usual = tuple(usual or algebra.degrees or usual_degrees(algebra))
    vertices = algebra.quiver.vertices if algebra.quiver else 0
    if degrees is None:
        degrees = usual
    if isinstance(degrees, Mapping):
        by_name = {str(letter): degree for letter, degree in degrees.items()}
        if unknown := set(by_name) - set(algebra.names):
            raise ValueError(
                f"unknown letter {min(unknown)!r} in the degrees; the letters are {', '.join(algebra.names)}"
            )
        degrees = [by_name.get(name, degree) for name, degree in zip(algebra.names, usual)]
    if is_integer(degrees) or isinstance(degrees, str):
        raise TypeError(f"the degrees must be a list, or a dict from the letters, not {brief(degrees)}")
    listed = list(degrees)
    if vertices and len(listed) == algebra.g and not any(listed[:vertices]):
        listed = listed[vertices:]
    if len(listed) != algebra.g - vertices:
        raise ValueError(f"give one degree for each of {', '.join(algebra.names[vertices:])}, not {brief(degrees)}")
    return (0,) * vertices + tuple(read_size(each, "a degree", 1) for each in listed)
