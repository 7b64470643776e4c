"""The arguments of a presented algebra: a field with a text, and the degrees of the letters."""

import re
from collections.abc import Mapping, Sequence

from sage.algebras.free_algebra import FreeAlgebra

from ...core.presentations.texts import looks_like_presentation, split_presentation
from ...core.words.parser import names_of_field
from ...support.aliases import GeneratorsLike, ListLike, SageAlgebra, SageField
from ...support.arguments import brief, is_integer, read_size
from ...support.errors import ambiguous
from ...support.fields import check_field
from ..groebner.rewriting import usual_degrees
from ..rings.algebra import Algebra

INVERSE = "_inv"  # after the name of a letter


def with_inverse_letters(text: str, names: Sequence[str], K: SageField, units: Sequence[str]) -> str:
    """Write each negative power of one of the ``units`` as a power of a letter of its own."""
    if not units:
        return text
    name = "|".join(map(re.escape, sorted([*names, *names_of_field(K)], key=len, reverse=True)))
    power = r"\s*(?:\^|\*\*)\s*(?:-\s*(\d+)|\(\s*-\s*(\d+)\s*\)|\{\s*-\s*(\d+)\s*\})|(⁻¹)"

    def written(match: re.Match[str]) -> str:
        exponent = next(filter(None, match.groups()[1:]), None)
        if exponent is None or match[1] not in units:
            return match[0]
        return f"({match[1]}{INVERSE}^{exponent.replace('⁻¹', '1')})"

    return re.sub(f"({name})(?:{power})?", written, text)


def over_field(
    K: SageField, relations: GeneratorsLike, names: Sequence[str] | None
) -> tuple[SageAlgebra, GeneratorsLike]:
    """Return the free algebra and its relations. A letter that is inverted in the text gets a partner."""
    check_field(K)
    if isinstance(relations, str) and looks_like_presentation(relations):
        names, relations = split_presentation(relations)
    elif names is None:
        raise TypeError(f"after a field, write the letters too, as in '<x, y | xy = 2yx>', unlike {brief(relations)}")
    texts = [relations] if isinstance(relations, str) else relations if isinstance(relations, list | tuple) else []
    units = [x for x in names if any(isinstance(t, str) and with_inverse_letters(t, names, K, [x]) != t for t in texts)]
    if units:
        relations = [with_inverse_letters(t, names, K, units) if isinstance(t, str) else t for t in texts]
        relations = ", ".join(relations) if len(texts) == 1 else relations
        cancelling = [f"{x}*{x}{INVERSE} = {x}{INVERSE}*{x} = 1" for x in units]
        relations = ", ".join([relations, *cancelling]) if isinstance(relations, str) else relations + cancelling
    letters = [*names, *(x + INVERSE for x in units)]
    return FreeAlgebra(K, len(letters), letters), relations


def check_names(algebra: Algebra, names: Sequence[str]) -> None:
    """``B.<x, y> = ...`` binds the first letters, whatever they are called."""
    if len(names) > algebra.g:
        raise ValueError(f"there are {len(names)} names for the {algebra.g} letters {', '.join(algebra.names)}")
    if any(name != own and name in algebra.names for name, own in zip(names, algebra.names)):
        raise ambiguous(ValueError(f"the letters are {', '.join(algebra.names)}; name them in that order"))


def read_degrees(algebra: Algebra, degrees: ListLike, usual: Sequence[int] = ()) -> tuple[int, ...]:
    """Return one for each letter. The vertices of a quiver have degree 0, and may be left out."""
    usual = tuple(usual or usual_degrees(algebra))
    vertices = usual.count(0)
    if degrees is None:
        return usual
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
